using System.Globalization;

namespace StatGen;

/// <summary>Writes a call as one would type it: arguments at their defaults are left out, and those after them are named.</summary>
internal static class CallText
{
    public static string Of(string method, params ReadOnlySpan<(string Name, object? Value, object? Default)> arguments)
    {
        List<string> written = [];
        bool needsName = false;
        foreach ((string name, object? value, object? byDefault) in arguments)
        {
            if (Equals(value, byDefault))
            {
                needsName = true;
                continue;
            }

            written.Add(needsName ? $"{name}: {Literal(value)}" : Literal(value));
        }

        return $"{method}({string.Join(", ", written)})";
    }

    private static string Literal(object? value) =>
        value switch
        {
            Enum member => $"{member.GetType().Name}.{member}",
            bool flag => flag ? "true" : "false",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };
}
