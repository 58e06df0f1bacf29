using System.CommandLine;

namespace StatGen.Cli;

internal enum StatisticKind
{
    Mean,
    Median,
    Quantile,
    Variance,
    StandardDeviation,
    Correlation,
    Autocorrelation,
    Autocovariance,
    PartialAutocorrelation,
    FastRobustAutocorrelation,
    MaGentonAutocorrelation,
    TrimmedAutocorrelation,
    SharpeRatio,
    MaxDrawdown,
    Skewness,
    ExcessKurtosis,
    ExpectedShortfall,
    SortinoRatio,
    Beta,
    SharpeDifference,
    ShareAbove,
    TrimmedMean,
    Mad,
    Gini,
    Spearman,
    Kendall,
    Auc,
}

/// <summary>A built-in statistic, with what the tool knows of its kind.</summary>
internal sealed record ChosenStatistic(StatisticKind Kind, Statistic Statistic)
{
    /// <summary>The power of the rows in a year that turns it into a yearly figure; 0 where it has none.</summary>
    public double YearlyPower =>
        Kind switch
        {
            StatisticKind.Mean or StatisticKind.Variance => 1,
            StatisticKind.StandardDeviation or StatisticKind.SharpeRatio or StatisticKind.SortinoRatio or StatisticKind.SharpeDifference =>
                0.5,
            _ => 0,
        };

    /// <summary>Its name on these columns, inside a sentence. Where their order matters, the name shows it.</summary>
    public string NameOn(DataSet data, int[] columns) =>
        Kind switch
        {
            StatisticKind.Beta => $"beta of {data.Label(columns[1])} on {data.Label(columns[0])}",
            StatisticKind.SharpeDifference => $"Sharpe ratio of {data.Label(columns[0])} less that of {data.Label(columns[1])}",
            StatisticKind.Auc => $"AUC of {data.Label(columns[0])} as a score for {data.Label(columns[1])}",
            _ => $"{CodeWords.Statistic(Statistic)} of {data.Label(columns)}",
        };
}

/// <summary>The flags that choose a built-in statistic.</summary>
internal static class StatisticFlags
{
    private static readonly Option<StatisticKind[]> Kind = Flag.Choices<StatisticKind>(
        "--statistic",
        "What to estimate (mean), or several with commas between"
    );
    private static readonly Option<int?> Lag = Flag.Whole(
        "--lag",
        "The lag of an autocorrelation or autocovariance (1).",
        0,
        DataFile.MaxRows
    );
    private static readonly Option<double?> Probability = Flag.Real(
        "--probability",
        "The probability of a quantile, or the share of the lowest values in an expected shortfall.",
        "from 0 to 1",
        p => p is >= 0 and <= 1
    );
    private static readonly Option<double?> RiskFree = Flag.Real(
        "--risk-free",
        "The Sharpe ratio's risk-free return for one row (0).",
        "a number",
        _ => true
    );
    private static readonly Option<double?> Target = Flag.Real(
        "--target",
        "The Sortino ratio's target return for one row (0).",
        "a number",
        _ => true
    );
    private static readonly Option<double?> Trim = Flag.Real(
        "--trim",
        "The share that a trimmed mean or autocorrelation leaves out at each end (0.05).",
        "from 0 to below 0.5",
        share => share is >= 0 and < 0.5
    );
    private static readonly Option<double?> Limit = Flag.Real(
        "--limit",
        "The value that share-above counts the rows above.",
        "a number",
        _ => true
    );
    private static readonly Option<bool> NoGuard = Flag.Switch(
        "--no-guard",
        "Let pairs with an outlying lagged value into a fast-robust autocorrelation."
    );

    /// <summary>The settings of the robust autocorrelations.</summary>
    public static Option[] Robust { get; } = [Trim, NoGuard];

    public static Option[] All { get; } = [Kind, Lag, Probability, RiskFree, Target, Limit, .. Robust];

    public static ChosenStatistic[] Read(Arguments arguments)
    {
        StatisticKind[] kinds = arguments.Get(Kind) is { Length: > 0 } given ? [.. given.Distinct()] : [StatisticKind.Mean];
        ChosenStatistic[] chosen = [.. kinds.Select(kind => new ChosenStatistic(kind, Create(kind, arguments)))];
        arguments.RefuseUnread(All, $"--statistic {string.Join(',', kinds.Select(kind => Words.Flag(kind)))}");
        return chosen;
    }

    /// <summary>What makes a robust autocorrelation for each lag.</summary>
    public static Func<int, Statistic> RobustAutocorrelation(RobustKind kind, Arguments arguments)
    {
        switch (kind)
        {
            case RobustKind.FastRobust:
                bool guard = !arguments.Get(NoGuard);
                return lag => BuiltIn.FastRobustAutocorrelation(lag, guard);
            case RobustKind.Trimmed:
                double share = arguments.Get(Trim) ?? 0.05;
                return lag => BuiltIn.TrimmedAutocorrelation(lag, share);
            default:
                return BuiltIn.MaGentonAutocorrelation;
        }
    }

    private static Statistic Create(StatisticKind kind, Arguments arguments) =>
        kind switch
        {
            StatisticKind.Mean => BuiltIn.Mean,
            StatisticKind.Median => BuiltIn.Median,
            StatisticKind.Quantile => BuiltIn.Quantile(arguments.Require(Probability, "--statistic quantile")),
            StatisticKind.Variance => BuiltIn.Variance,
            StatisticKind.StandardDeviation => BuiltIn.StandardDeviation,
            StatisticKind.Correlation => BuiltIn.Correlation,
            StatisticKind.Autocorrelation => BuiltIn.Autocorrelation(ChosenLag(arguments)),
            StatisticKind.Autocovariance => BuiltIn.Autocovariance(ChosenLag(arguments)),
            StatisticKind.PartialAutocorrelation => BuiltIn.PartialAutocorrelation(ChosenLag(arguments)),
            StatisticKind.FastRobustAutocorrelation => RobustAutocorrelation(RobustKind.FastRobust, arguments)(ChosenLag(arguments)),
            StatisticKind.MaGentonAutocorrelation => RobustAutocorrelation(RobustKind.MaGenton, arguments)(ChosenLag(arguments)),
            StatisticKind.TrimmedAutocorrelation => RobustAutocorrelation(RobustKind.Trimmed, arguments)(ChosenLag(arguments)),
            StatisticKind.SharpeRatio => BuiltIn.SharpeRatio(arguments.Get(RiskFree) ?? 0),
            StatisticKind.Skewness => BuiltIn.Skewness,
            StatisticKind.ExcessKurtosis => BuiltIn.ExcessKurtosis,
            StatisticKind.ExpectedShortfall => BuiltIn.ExpectedShortfall(arguments.Require(Probability, "--statistic expected-shortfall")),
            StatisticKind.SortinoRatio => BuiltIn.SortinoRatio(arguments.Get(Target) ?? 0),
            StatisticKind.Beta => BuiltIn.Beta,
            StatisticKind.SharpeDifference => BuiltIn.SharpeDifference,
            StatisticKind.ShareAbove => BuiltIn.ShareAbove(arguments.Require(Limit, "--statistic share-above")),
            StatisticKind.TrimmedMean => BuiltIn.TrimmedMean(arguments.Get(Trim) ?? 0.05),
            StatisticKind.Mad => BuiltIn.Mad,
            StatisticKind.Gini => BuiltIn.Gini,
            StatisticKind.Spearman => BuiltIn.Spearman,
            StatisticKind.Kendall => BuiltIn.Kendall,
            StatisticKind.Auc => BuiltIn.Auc,
            _ => BuiltIn.MaxDrawdown,
        };

    private static int ChosenLag(Arguments arguments) => arguments.Get(Lag) ?? 1;
}
