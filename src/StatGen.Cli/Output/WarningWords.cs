namespace StatGen.Cli;

/// <summary>The library's warnings, with advice that names this tool's flags in place of C#.</summary>
internal static class WarningWords
{
    /// <summary>The text of a warning under a command that has these flags.</summary>
    public static string For(Warning warning, IReadOnlyCollection<string> flags) =>
        AdviceFor(warning.Kind).FirstOrDefault(advice => flags.Contains(advice.Flag)).Text is { } text
            ? $"{warning.Finding} {text}"
            : warning.Message;

    /// <summary>Each piece of advice with the flag that it needs, the best first.</summary>
    private static (string Flag, string Text)[] AdviceFor(WarningKind kind) =>
        kind switch
        {
            WarningKind.NotStationary =>
            [
                ("--differences", "Use --differences to model its changes."),
                ("--transform", "Use --transform to work on its returns or its differences."),
            ],
            WarningKind.DependenceIgnored => [("--scheme", "Leave --scheme out, so that blocks are drawn.")],
            WarningKind.TooFewReplicates => [("--replicates", "Raise --replicates.")],
            WarningKind.OutOfRange => [("--statistic", "Look at the first and last rows, or use --statistic ma-genton-autocorrelation.")],
            WarningKind.Rescaled => [("--resample-size", "Leave --resample-size out, unless the statistic settles as a series grows.")],
            WarningKind.NotConverged =>
            [
                ("--predictors", "Look for predictors that only outliers tell apart, and leave them out of --predictors."),
                ("--order", "Try a lower --order."),
            ],
            _ => [],
        };
}
