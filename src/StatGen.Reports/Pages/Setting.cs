namespace StatGen.Reports;

/// <summary>A setting or a fact of the run. JSON has them all, and people see those that are shown.</summary>
internal sealed record Setting(string Key, object? Value, bool IsShown = true)
{
    public string Label { get; init; } = Words.Spaced(Key);

    public string Text
    {
        get =>
            field
            ?? Value switch
            {
                Enum choice => Words.Spaced(choice.ToString()),
                double number => Rounded.Of(number),
                _ => Words.Printable($"{Value}"),
            };
        init;
    }

    public static Setting OfScheme(Scheme scheme) => new("scheme", scheme.ToString()) { Text = CodeWords.Method(scheme) };

    public static Setting[] OfBootstrap(BootstrapResult result, double level, IntervalMethod method) =>
        [
            OfScheme(result.Scheme),
            new("blockLength", result.BlockLength, IsShown: false),
            new("level", level, IsShown: false),
            new("interval", method) { Text = CodeWords.Interval(method) },
            new("replicates", result.Replicates.Length),
            new("seed", result.Seed),
        ];
}
