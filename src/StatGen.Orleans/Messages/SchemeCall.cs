using System.Globalization;
using System.Reflection;

namespace StatGen.Orleans;

/// <summary>
/// A scheme travels as the call that makes it, such as <c>MovingBlock(10, spacing: 2)</c>, which is what it prints.
/// Only the public factories of <see cref="Scheme"/> whose arguments are plain values can be called.
/// </summary>
internal static class SchemeCall
{
    private static readonly Dictionary<string, MethodInfo> Factories = typeof(Scheme)
        .GetMethods(BindingFlags.Public | BindingFlags.Static)
        .Where(method =>
            method.ReturnType == typeof(Scheme) && method.GetParameters().All(parameter => parameter.ParameterType.IsValueType)
        )
        .ToDictionary(method => method.Name);

    public static string Write(Scheme scheme) =>
        scheme.Equals(Read(scheme.ToString()))
            ? scheme.ToString()
            : throw Guard.Error(
                nameof(scheme),
                $"scheme is {scheme}, which holds code, and code does not travel to a cluster. "
                    + $"Run it locally, or draw the series in a scenario of a study."
            );

    /// <summary>Null where no factory has that name.</summary>
    public static Scheme? Read(string call)
    {
        int open = call.IndexOf('(', StringComparison.Ordinal);
        if (!Factories.TryGetValue(call[..open], out MethodInfo? factory))
        {
            return null;
        }

        ParameterInfo[] parameters = factory.GetParameters();
        object?[] arguments = [.. parameters.Select(_ => Type.Missing)];
        foreach ((int place, string argument) in call[(open + 1)..^1].Split(", ", StringSplitOptions.RemoveEmptyEntries).Index())
        {
            string[] parts = argument.Split(": ");
            ParameterInfo parameter = parts is [string name, _]
                ? parameters.Single(candidate => candidate.Name == name)
                : parameters[place];
            arguments[parameter.Position] = Value(
                parts[^1],
                Nullable.GetUnderlyingType(parameter.ParameterType) ?? parameter.ParameterType
            );
        }

        return (Scheme?)factory.Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, CultureInfo.InvariantCulture);
    }

    private static object Value(string text, Type type) =>
        type.IsEnum ? Enum.Parse(type, text.Split('.')[^1]) : Convert.ChangeType(text, type, CultureInfo.InvariantCulture);
}
