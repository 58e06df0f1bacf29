using System.Reflection;
using StatGen.Models;

namespace StatGen.Tests;

/// <summary>Methods and schemes are found by reflection, so that a new one cannot pass over gaps in silence.</summary>
public sealed class GapRefusalTests
{
    private const int Rows = 150;

    [Fact]
    public void EveryMethodThatTakesASeriesHandlesGapsOrRefusesThem()
    {
        (MethodInfo Method, ParameterInfo Gappy)[] calls =
        [
            .. from type in typeof(Series).Assembly.GetExportedTypes()
            from method in type.GetMethods(BindingFlags.Public | BindingFlags.Static | BindingFlags.Instance | BindingFlags.DeclaredOnly)
            from parameter in method.GetParameters()
            where parameter.ParameterType == typeof(Series) && type != typeof(RowAccumulator)
            select (method, parameter),
        ];

        Assert.True(calls.Length > 40);
        Assert.All(calls.Where(call => !TakesASpan(call.Method)), call => AssertHandlesOrRefuses(() => Invoke(call.Method, call.Gappy)));

        // Reflection cannot pass a span, so such a method is called by hand.
        Assert.Equal(nameof(RecursiveModel.Create), Assert.Single(calls, call => TakesASpan(call.Method)).Method.Name);
        Assert.False(AssertHandlesOrRefuses(() => RecursiveModel.Create(Data(0, hasGaps: true), 1, (past, _) => past[0], [1, -1])));

        // A stream counts rows from its own start, so it has other words.
        Exception refusal = Assert.ThrowsAny<ArgumentException>(() => BuiltIn.Mean.Accumulate().AddRows(Data(0, hasGaps: true)));
        Assert.Contains("NaN for row 40 of the stream", refusal.Message, StringComparison.Ordinal);

        static bool TakesASpan(MethodInfo method) => method.GetParameters().Any(parameter => parameter.ParameterType.IsByRefLike);
    }

    [Fact]
    public void EverySchemeAndDeletionHandlesGapsOrRefusesThem()
    {
        Series series = Data(0, hasGaps: true);
        Scheme[] schemes = [.. Made<Scheme>(), Scheme.Parametric(random => new MathNet.Numerics.Distributions.Normal(0, 1, random))];

        Assert.All(schemes, scheme =>
            Assert.Equal(
                scheme is not SimulatedScheme,
                AssertHandlesOrRefuses(() => Stats.Lag1Statistic.Bootstrap(series, scheme, Runs.Seeded(99)))
            )
        );
        Assert.All(Made<Deletion>(), deletion =>
            Assert.Equal(
                deletion is not MissingValueDeletion,
                AssertHandlesOrRefuses(() => Stats.Lag1Statistic.Jackknife(series, deletion, Runs.Seeded(99)))
            )
        );
        Assert.All(Made<Subsamples>(), parts =>
            Assert.True(AssertHandlesOrRefuses(() => Stats.Lag1Statistic.Subsample(series, parts, Runs.Seeded(99))))
        );
    }

    /// <summary>True where the call gave a result, and false where it refused.</summary>
    private static bool AssertHandlesOrRefuses(Func<object?> call)
    {
        try
        {
            object? result = call();
            string text = result is IEnumerable<double> values ? string.Join(' ', values) : $"{result}";
            Assert.DoesNotContain("NaN", text, StringComparison.Ordinal);
            return true;
        }
        catch (ArgumentException refusal)
        {
            Assert.Contains("has gaps, the first at row 40", refusal.Message, StringComparison.Ordinal);
            return false;
        }
    }

    private static IEnumerable<T> Made<T>() =>
        from method in typeof(T).GetMethods(BindingFlags.Public | BindingFlags.Static)
        where method.ReturnType == typeof(T) && method.GetParameters().All(parameter => parameter.ParameterType.IsValueType)
        select (T)Invoke(method, null)!;

    private static object? Invoke(MethodInfo method, ParameterInfo? gappy)
    {
        object? target = method.IsStatic ? null : Of(method.DeclaringType!);
        object?[] arguments = [.. method.GetParameters().Select(Argument)];
        return method.Invoke(target, BindingFlags.DoNotWrapExceptions, null, arguments, null);

        object? Argument(ParameterInfo parameter) =>
            parameter switch
            {
                _ when parameter.ParameterType == typeof(Series) => Data(parameter.Position, parameter == gappy),
                _ when parameter.ParameterType == typeof(ResamplingOptions) => Runs.Seeded(99),
                { HasDefaultValue: true } => Type.Missing,
                { IsOptional: true } => null,
                _ => Of(parameter.ParameterType),
            };
    }

    private static object? Of(Type type) =>
        type switch
        {
            _ when type == typeof(Statistic) => Stats.MeanEquationStatistic([0]),
            _ when type == typeof(VectorStatistic) => Stats.MeanEquationStatistic([0]).WithOutputs(1),
            _ when type == typeof(Scheme) => Scheme.CircularBlock(),
            _ when type == typeof(ArimaModel) => ArimaModel.Fit(Data(5, false), (1, 0, 0), regressors: Data(6, false)),
            _ when type == typeof(Func<Series, ResamplingOptions, ForecastResult>) => (Series past, ResamplingOptions options) =>
                ArimaModel.Fit(past, (0, 0, 0)).Forecast(1, options with { Replicates = 19 }),
            _ when type == typeof(Func<ReadOnlySpan<double>, double>) => new Func<ReadOnlySpan<double>, double>(past => past[0]),
            _ when type == typeof(int) => 4,
            _ => type.IsValueType ? Activator.CreateInstance(type) : null,
        };

    private static Series Data(int seed, bool hasGaps) =>
        Series.WithGaps(TestData.Ar1(Rows, 0.3, seed).Select((value, t) => hasGaps && t is 40 or 41 or 90 ? double.NaN : value));
}
