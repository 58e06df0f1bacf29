using System.CommandLine;
using System.Globalization;

namespace StatGen.Cli;

/// <summary>Makes options that check their own value, and say what it should have been.</summary>
internal static class Flag
{
    public static Option<bool> Switch(string name, string description) => new(name) { Description = description };

    public static Option<string[]> Names(string name, string description, params string[] aliases) =>
        new(name, aliases) { Description = description, HelpName = "name" };

    public static Option<int?> Whole(string name, string description, int least, int most = int.MaxValue) =>
        Parsed<int?>(
            name,
            description,
            "n",
            most == int.MaxValue ? $"a whole number of at least {least}" : $"a whole number from {least} to {most}",
            text => Number(text) is { } value && double.IsInteger(value) && value >= least && value <= most ? (int)value : null
        );

    public static Option<double?> Real(string name, string description, string expected, Func<double, bool> isValid) =>
        Parsed(name, description, "x", expected, text => Number(text) is { } value && isValid(value) ? value : (double?)null);

    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        Dictionary<string, T> choices = Named<T>();
        string all = Words.List(choices.Keys, "or", int.MaxValue);
        Option<T?> option = Parsed<T?>(name, $"{description}: {all}.", "name", all, text =>
            choices.TryGetValue(text, out T value) ? value : null
        );
        option.CompletionSources.Clear();
        option.CompletionSources.Add([.. choices.Keys]);
        return option;
    }

    /// <summary>One choice or several, with commas between.</summary>
    public static Option<T[]> Choices<T>(string name, string description)
        where T : struct, Enum
    {
        Dictionary<string, T> choices = Named<T>();
        string all = Words.List(choices.Keys, "or", int.MaxValue);
        return Several(name, $"{description}: {all}.", "name", all, text =>
            text.Split(',').All(choices.ContainsKey) ? Array.ConvertAll(text.Split(','), word => choices[word]) : null
        );
    }

    /// <summary>An option whose parser gives null for a bad value.</summary>
    public static Option<T> Parsed<T>(string name, string description, string placeholder, string expected, Func<string, T?> parse) =>
        new(name)
        {
            Description = description,
            HelpName = placeholder,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                T? value = parse(result.Tokens[0].Value);
                if (value is null)
                {
                    result.AddError($"{name} must be {expected}, but is {Words.Quote(result.Tokens[0].Value)}.");
                }

                return value;
            },
        };

    /// <summary>An option that may be given several times. Its parser gives the values in one word, or null if that is bad.</summary>
    public static Option<T[]> Several<T>(string name, string description, string placeholder, string expected, Func<string, T[]?> parse) =>
        new(name)
        {
            Description = description,
            HelpName = placeholder,
            Arity = ArgumentArity.OneOrMore,
            CustomParser = result =>
            {
                if (result.Tokens.FirstOrDefault(token => parse(token.Value) is null) is { } bad)
                {
                    result.AddError($"{name} must be {expected}, but is {Words.Quote(bad.Value)}.");
                }

                return [.. result.Tokens.SelectMany(token => parse(token.Value) ?? [])];
            },
        };

    public static Option<string> Text(string name, string description, string placeholder = "name") =>
        Parsed(name, description, placeholder, "a name", text => text == "" ? null : text);

    public static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : null;

    private static Dictionary<string, T> Named<T>()
        where T : struct, Enum => Enum.GetValues<T>().ToDictionary(value => Words.Flag(value), StringComparer.OrdinalIgnoreCase);
}
