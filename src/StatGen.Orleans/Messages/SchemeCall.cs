using System.Globalization;
using System.Reflection;

namespace StatGen.Orleans;

/// <summary>A scheme travels as the call that makes it. The labels of its groups go apart, in a <see cref="SchemeParcel"/>.</summary>
/// <param name="Name">The factory of <see cref="Scheme"/>.</param>
/// <param name="Numbers">The plain arguments that were given, by name. A switch or a choice goes as its number.</param>
/// <param name="Within">For strata, the scheme of each, or one for all.</param>
[GenerateSerializer, Immutable, Alias("StatGen.SchemeCall")]
internal sealed record SchemeCall(string Name, Dictionary<string, double> Numbers, SchemeCall[] Within)
{
    /// <summary>Those whose arguments are all plain values. No other method can be called by its name.</summary>
    private static readonly Dictionary<string, MethodInfo> Factories = typeof(Scheme)
        .GetMethods(BindingFlags.Public | BindingFlags.Static)
        .Where(method =>
            method.ReturnType == typeof(Scheme) && method.GetParameters().All(parameter => parameter.ParameterType.IsValueType)
        )
        .ToDictionary(method => method.Name);

    public static SchemeCall Of(Call call)
    {
        Dictionary<string, double> numbers = call
            .Arguments.Where(argument => argument is { IsGiven: true, Value: ValueType })
            .ToDictionary(argument => argument.Name, argument => Convert.ToDouble(argument.Value, CultureInfo.InvariantCulture));

        // The scheme of a result may have another length in each stratum.
        Call[] each = call.ValueOf<StratumCalls>()?.Each ?? [];
        IEnumerable<Call> within = each.All(own => own == each[0]) ? each.Take(1) : each;
        return new(call.Name, numbers, [.. within.Select(Of)]);
    }

    /// <summary>Makes a scheme that has no groups.</summary>
    public Scheme Invoke()
    {
        MethodInfo factory = Factories[Name];
        object[] arguments = [.. factory.GetParameters().Select(ValueFor)];
        return (Scheme)factory.Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, CultureInfo.InvariantCulture)!;
    }

    private object ValueFor(ParameterInfo parameter)
    {
        if (!Numbers.TryGetValue(parameter.Name!, out double number))
        {
            return Type.Missing;
        }

        Type type = Nullable.GetUnderlyingType(parameter.ParameterType) ?? parameter.ParameterType;
        return type.IsEnum ? Enum.ToObject(type, (int)number) : Convert.ChangeType(number, type, CultureInfo.InvariantCulture);
    }
}
