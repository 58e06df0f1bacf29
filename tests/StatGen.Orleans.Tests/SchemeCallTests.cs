using System.Reflection;
using MathNet.Numerics.Distributions;
using StatGen.Models;

namespace StatGen.Orleans.Tests;

public sealed class SchemeCallTests
{
    private static readonly MethodInfo[] Factories =
    [
        .. typeof(Scheme)
            .GetMethods(BindingFlags.Public | BindingFlags.Static)
            .Where(method => method.Name is not (nameof(Scheme.Parametric) or nameof(Scheme.Recursive)) && !method.IsGenericMethod),
    ];

    /// <summary>Found by reflection, so that a new scheme is tested too.</summary>
    internal static IEnumerable<Scheme> WithDefaults =>
        Factories.Select(factory =>
            (Scheme)factory.Invoke(null, [.. factory.GetParameters().Select(parameter => parameter.IsOptional ? Type.Missing : 4)])!
        );

    [Fact]
    public void EverySettingOfEverySchemeTravels()
    {
        foreach (MethodInfo factory in Factories)
        {
            IEnumerable<object?[]> calls = factory
                .GetParameters()
                .Aggregate<ParameterInfo, IEnumerable<object?[]>>(
                    [
                        [],
                    ],
                    (known, parameter) =>
                        known.SelectMany(_ => Choices(parameter.ParameterType), (arguments, value) => (object?[])[.. arguments, value])
                );
            Scheme[] schemes = [.. calls.Select(arguments => (Scheme)factory.Invoke(null, arguments)!)];

            Assert.Equal(schemes.Length, schemes.Distinct().Count());
            Assert.Equal(schemes.Length, schemes.Select(scheme => scheme.ToString()).Distinct().Count());
            Assert.Equal(schemes, schemes.Select(scheme => SchemeParcel.Of(scheme).Open(rows: 0)));
        }
    }

    [Fact]
    public void ACallIsReadAsCSharpWouldReadIt() =>
        Assert.Equal(
            Scheme.Autoregressive(2, criterion: OrderCriterion.Bic, smoothed: true),
            new SchemeCall(
                "Autoregressive",
                new()
                {
                    ["order"] = 2,
                    ["criterion"] = (int)OrderCriterion.Bic,
                    ["smoothed"] = 1,
                },
                []
            ).Invoke()
        );

    [Fact]
    public void GroupsTravelWithTheSchemeOfEach()
    {
        int[] strata = [.. Enumerable.Range(0, 400).Select(row => row % 10 == 0 ? 0 : 1)];
        double[] waves = [.. strata.Select((_, row) => Math.Sin(row / 5.0))];
        Scheme chosen = BuiltIn.Mean.Bootstrap(waves, Scheme.Strata(strata), new() { Seed = 1, Replicates = 9 }).Scheme;
        Scheme[] schemes =
        [
            Scheme.Clusters(strata),
            Scheme.Strata(strata, Scheme.Stationary(1.5)),
            Scheme.Strata(strata, Scheme.Clusters(strata.Select((_, row) => row % 7))),
            Scheme.Repeats(strata, Scheme.Stationary(1.5)),
            chosen,
        ];

        Assert.Equal(2, SchemeParcel.Of(chosen).Call!.Within.Length);
        Assert.Equal(schemes, schemes.Select(scheme => SchemeParcel.Of(scheme).Open(strata.Length)));
        Assert.Equal(schemes.Length, schemes.Distinct().Count());
    }

    [Fact]
    public void ASchemeThatHoldsCodeIsRefused()
    {
        ArgumentException error = Assert.Throws<ArgumentException>("scheme", () =>
            SchemeParcel.Of(Scheme.Parametric(random => new Normal(0, 1, random)))
        );
        Assert.Contains("code does not travel", error.Message, StringComparison.Ordinal);
        Assert.Throws<ArgumentException>("scheme", () => SchemeParcel.Of(Scheme.Recursive(RecursiveModel.Kernel(Stats.Data))));
    }

    private static IEnumerable<object?> Choices(Type type) =>
        Nullable.GetUnderlyingType(type) is { } inner ? Choices(inner).Append(null)
        : type.IsEnum ? Enum.GetValues(type).Cast<object>()
        : type == typeof(bool) ? [false, true]
        : type == typeof(int) ? [1, 7]
        : [Math.PI, 1e21];
}
