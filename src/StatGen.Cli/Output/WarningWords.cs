using StatGen.Hypotheses;

namespace StatGen.Cli;

/// <summary>The library's warnings, with flags in place of C#, and the file's dates, lines and names in place of numbers.</summary>
internal static class WarningWords
{
    private const string TestOfTrend = " statgen test --for trend tests the trend itself, and measures it.";
    private const string TestOfBreak = " statgen test --for break tests the shift, and dates it.";

    /// <summary>The text of a warning.</summary>
    /// <param name="warning">The warning.</param>
    /// <param name="flags">Those that the run has a use for.</param>
    /// <param name="data">What its rows and columns are those of.</param>
    /// <param name="rename">Gives the command's own words or column for what the warning mentions, or else that again.</param>
    public static string For(Warning warning, IReadOnlyCollection<string> flags, DataSet? data, Func<Mention, object>? rename)
    {
        Phrase renamed = rename is null ? warning.Phrase : warning.Phrase.With(rename);
        string finding = CodeWords.Method(data is null ? renamed : InFile(renamed, data));

        // The name of a column keeps its case, even at the start of a sentence.
        bool needsCapital = warning.Phrase.Parts[0] is Mention && renamed.Parts[0] is not ColumnMention;
        finding = needsCapital ? Words.Capital(finding) : finding;
        return Advice(warning, flags) is { } advice ? $"{finding} {advice}" : finding;
    }

    /// <summary>Puts the one output of a statistic in words.</summary>
    public static Func<Mention, object> NameOf(ResamplingResult result) =>
        mention => mention is OutputMention ? $"the {CodeWords.Statistic(result.Mention)}" : mention;

    public static Phrase InFile(Phrase finding, DataSet data) =>
        finding
            .With<RowMention>(mention => data.Places(mention.Rows))
            .With<ColumnMention>(mention => mention.Name ?? $"Column {Words.Quote(data.Columns[mention.Column].Name)}");

    private static string? Advice(Warning warning, IReadOnlyCollection<string> flags)
    {
        string? own = warning.Remedy is { NamesCode: false } ? warning.Advice : null;
        return warning is { IsNote: true, Remedy: null } or { Remedy.IsSpecial: true }
            ? own
            : AdviceFor(warning).FirstOrDefault(each => flags.Contains(each.Flag)).Text ?? own;
    }

    /// <summary>Each piece of advice with the flag that it needs, the best first.</summary>
    private static (string Flag, string Text)[] AdviceFor(Warning warning) =>
        warning.Kind switch
        {
            _ when warning.Remedy == ChangeWarnings.TryATrend => [("--for", "--for trend tests for a drift of the level.")],
            _ when warning.Remedy == ChangeWarnings.TryABreak => [("--for", "--for break tests for such a shift.")],
            WarningKind.NotStationary =>
            [
                ("--differences", "Use --differences to model its changes, and --period if it has seasons."),
                (
                    "--transform",
                    "Use --transform to work on its returns or its differences."
                        + (warning.Remedy == SeriesWarnings.ForATrend ? TestOfTrend : "")
                ),
            ],
            WarningKind.MayWander => [("--differences", "Give --differences 0 if you know that it returns, and 1 if it wanders.")],
            WarningKind.DependenceIgnored => [("--scheme", "Leave --scheme out, so that blocks are drawn.")],
            WarningKind.Shift =>
            [
                ("--from", "Work on the stretches before and after it apart, with --to and --from or with --skip." + TestOfBreak),
            ],
            WarningKind.WarmUp => [("--warm-up", "Leave the start out with --warm-up, which counts rows from the first of each run.")],
            WarningKind.LongMemory when warning.Remedy is { NamesCode: true } =>
            [
                ("--long-memory", "If such data tends to wander, as timings, rivers and volatility do, add --long-memory."),
            ],
            WarningKind.RemainingSeasons => [("--period", "Give the rows in a season with --period.")],
            WarningKind.ChangingVariance =>
            [
                ("--differences", "For returns, use --model garch. For a series that grows, use --model arima --logarithms."),
                ("--asymmetric", "Try --asymmetric, or a more recent stretch."),
            ],

            // Blocks that the series is too short for have no remedy, and those that were cut to a resample have.
            WarningKind.BlockLengthClamped when warning.Remedy is not null => [("--block-length", "Give a --block-length.")],
            WarningKind.TooFewLags => [("--lags", "Try more --lags, or leave them to be chosen.")],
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
