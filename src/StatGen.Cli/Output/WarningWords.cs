using System.Globalization;
using System.Text.RegularExpressions;
using StatGen.Models;

namespace StatGen.Cli;

/// <summary>The library's warnings, with flags in place of C#, and the file's dates or lines in place of row numbers.</summary>
internal static partial class WarningWords
{
    private const string FromZero = " (counted from 0)";

    /// <summary>The text of a warning in a run that has a use for these flags.</summary>
    public static string For(Warning warning, IReadOnlyCollection<string> flags, DataSet? data)
    {
        string finding = CodeWords.Method(warning.Phrase);
        finding = data is null ? finding : WithPlaces(finding, data);
        string? plainAdvice =
            warning.Advice is { } own && !Code().IsMatch(own) ? own.Replace("the scheme a length", "a --block-length") : null;
        string? advice = AdviceFor(warning).FirstOrDefault(each => flags.Contains(each.Flag)).Text ?? plainAdvice;
        return advice is null ? finding : $"{finding} {advice}";
    }

    /// <summary>The text, with a statistic's name in words.</summary>
    public static string WithName(string text, OutputMention output) =>
        Words.Capital(Regex.Replace(text, $@"\b{Regex.Escape(output.Name)}(?!\w)", $"the {CodeWords.Statistic(output)}"));

    private static string WithPlaces(string finding, DataSet data)
    {
        if (!finding.Contains(FromZero, StringComparison.Ordinal))
        {
            return finding;
        }

        return Words.Capital(RowNumbers().Replace(finding, Places).Replace(FromZero, ""));

        string Places(Match rows) =>
            data.Places(
                rows.Groups["row"].Captures.Select(row => Math.Min(data.Rows - 1, int.Parse(row.ValueSpan, CultureInfo.InvariantCulture)))
            );
    }

    /// <summary>Each piece of advice with the flag that it needs, the best first.</summary>
    private static (string Flag, string Text)[] AdviceFor(Warning warning) =>
        warning.Kind switch
        {
            WarningKind.NotStationary =>
            [
                ("--differences", "Use --differences to model its changes, and --period if it has seasons."),
                ("--transform", "Use --transform to work on its returns or its differences."),
            ],
            WarningKind.MayWander => [("--differences", "Give --differences 0 if you know that it returns, and 1 if it wanders.")],
            WarningKind.DependenceIgnored => [("--scheme", "Leave --scheme out, so that blocks are drawn.")],
            WarningKind.Shift => [("--from", "Work on the stretches before and after it apart, with --to and --from or with --skip.")],
            WarningKind.RemainingSeasons => [("--period", "Give the rows in a season with --period.")],
            WarningKind.ChangingVariance when warning.Advice == ArimaWarnings.AdviceOnVarianceOfLogarithms => [],
            WarningKind.ChangingVariance =>
            [
                ("--differences", "For returns, use --model garch. For a series that grows, use --model arima --logarithms."),
            ],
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

    [GeneratedRegex(@"\b[Rr]ows? (?<row>[0-9]{1,9})(?:(?:, | and )(?<row>[0-9]{1,9}))*\b")]
    private static partial Regex RowNumbers();

    // A name in Pascal case, a member of a type, or a capital inside a sentence that names no method of the literature.
    [GeneratedRegex(@"[a-z][A-Z]|[A-Z]\w+\.[A-Z]|[a-z,] [A-Z][a-z]|\w\(")]
    private static partial Regex Code();
}
