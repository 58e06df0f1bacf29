using System.Text.Json;

namespace StatGen.Cli.Tests;

/// <summary>The released flags, their values and the JSON keys stay. More may be added.</summary>
public sealed class ReleasedToolTests
{
    public static TheoryData<string> Commands => [.. FirstWords("flags.txt")];

    /// <summary>A command whose keys depend on its flags has a form for each set of keys, such as "forecast:garch".</summary>
    public static TheoryData<string> Forms => [.. FirstWords("command-lines.txt")];

    [Theory]
    [MemberData(nameof(Commands))]
    public void EachReleasedFlagTakesItsReleasedValues(string name)
    {
        string[] file = name == "study" ? [] : ["data.csv"];
        string[][] uses = [.. Record("flags.txt", $"{name} ").SelectMany(Uses)];

        Assert.NotEmpty(uses);
        Assert.All(uses, use => Assert.Empty(AllCommands.Parse([name, .. file, .. use]).Errors));
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void ReleasedCommandLinesRunAndGiveTheReleasedKeys(string form)
    {
        using var tool = new Tool();
        string[] released = Record("json-keys.txt", $"{form}.");
        string command = form.Split(':')[0];
        IEnumerable<string> lines = Record("command-lines.txt", $"{form} ").Select(line => command + line[form.Length..]);
        string[][] outputs = [.. lines.Select(line => Keys(tool.Run(line).Json, form).ToArray())];

        // Every run has every key, though it may be null in some.
        Assert.NotEmpty(released);
        Assert.Empty(released.Except(outputs.SelectMany(keys => keys)));
        Assert.All(outputs, keys => Assert.Empty(released.Select(PathOf).Except(keys.Select(PathOf))));
    }

    [Theory]
    [InlineData("--version", ".")]
    [InlineData("--help", "bootstrap")]
    [InlineData("bootstrap -h", "--statistic")]
    [InlineData("study -?", "--series")]
    public void TheFlagsOfTheToolItselfStay(string arguments, string expected)
    {
        using var tool = new Tool();
        Outcome outcome = tool.Run(arguments);
        Assert.Equal(0, outcome.ExitCode);
        Assert.Contains(expected, outcome.Output, StringComparison.Ordinal);
    }

    private static string[] Record(string file, string start = "")
    {
        IEnumerable<string> lines = File.ReadLines(Path.Combine(AppContext.BaseDirectory, "released", file));
        return [.. lines.Where(line => line.StartsWith(start, StringComparison.Ordinal))];
    }

    private static IEnumerable<string> FirstWords(string file) => Record(file).Select(line => line.Split(' ')[0]).Distinct();

    /// <summary>A line holds a command, a flag, and its values: each named choice, or numbers at the ends of its range.</summary>
    private static IEnumerable<string[]> Uses(string line)
    {
        string[] words = line.Split(' ');
        string flag = words[1];
        string[] values = words[2..];
        return values.Length == 0
            ?
            [
                [flag],
            ]
            : values.Select(value => new[] { flag, value });
    }

    /// <summary>The path and kind of each value, such as "acf.lags[].lag Number".</summary>
    private static IEnumerable<string> Keys(JsonElement json, string path) =>
        json.ValueKind switch
        {
            JsonValueKind.Object => json.EnumerateObject().SelectMany(member => Keys(member.Value, $"{path}.{member.Name}")),
            JsonValueKind.Array => json.EnumerateArray().SelectMany(item => Keys(item, $"{path}[]")).Prepend($"{path} Array"),
            JsonValueKind.True or JsonValueKind.False => [$"{path} Boolean"],
            _ => [$"{path} {json.ValueKind}"],
        };

    private static string PathOf(string key) => key.Split(' ')[0];
}
