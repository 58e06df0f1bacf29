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
}

/// <summary>A built-in statistic, with its name in a sentence.</summary>
internal sealed record ChosenStatistic(Statistic Statistic, string Title);

/// <summary>The flags that choose a built-in statistic.</summary>
internal static class StatisticFlags
{
    private static readonly Option<StatisticKind?> Kind = Flag.Choice<StatisticKind>("--statistic", "What to estimate (mean)");
    private static readonly Option<int?> Lag = Flag.Whole(
        "--lag",
        "The lag of an autocorrelation or autocovariance (1).",
        0,
        DataFile.MaxRows
    );
    private static readonly Option<double?> Probability = Flag.Real("--probability", "The probability of the quantile.", "from 0 to 1", p =>
        p is >= 0 and <= 1
    );
    private static readonly Option<double?> RiskFree = Flag.Real(
        "--risk-free",
        "The Sharpe ratio's risk-free return for one row (0).",
        "a number",
        _ => true
    );
    private static readonly Option<double?> Trim = Flag.Real(
        "--trim",
        "The share that a trimmed autocorrelation leaves out at each end (0.05).",
        "from 0 to below 0.5",
        share => share is >= 0 and < 0.5
    );
    private static readonly Option<bool> NoGuard = Flag.Switch(
        "--no-guard",
        "Let pairs with an outlying lagged value into a fast-robust autocorrelation."
    );

    /// <summary>The settings of the robust autocorrelations.</summary>
    public static Option[] Robust { get; } = [Trim, NoGuard];

    public static Option[] All { get; } = [Kind, Lag, Probability, RiskFree, .. Robust];

    public static ChosenStatistic Read(Arguments arguments)
    {
        StatisticKind kind = arguments.Get(Kind) ?? StatisticKind.Mean;
        ChosenStatistic chosen = Create(kind, arguments);
        arguments.RefuseUnread(All, $"--statistic {Words.Flag(kind)}");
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

    private static ChosenStatistic Create(StatisticKind kind, Arguments arguments) =>
        kind switch
        {
            StatisticKind.Mean => new(BuiltIn.Mean, "Mean"),
            StatisticKind.Median => new(BuiltIn.Median, "Median"),
            StatisticKind.Quantile => Quantile(arguments.Require(Probability, "--statistic quantile")),
            StatisticKind.Variance => new(BuiltIn.Variance, "Variance"),
            StatisticKind.StandardDeviation => new(BuiltIn.StandardDeviation, "Standard deviation"),
            StatisticKind.Correlation => new(BuiltIn.Correlation, "Correlation"),
            StatisticKind.Autocorrelation => AtLag(arguments, BuiltIn.Autocorrelation, "autocorrelation"),
            StatisticKind.Autocovariance => AtLag(arguments, BuiltIn.Autocovariance, "autocovariance"),
            StatisticKind.PartialAutocorrelation => AtLag(arguments, BuiltIn.PartialAutocorrelation, "partial autocorrelation"),
            StatisticKind.FastRobustAutocorrelation => AtLag(
                arguments,
                RobustAutocorrelation(RobustKind.FastRobust, arguments),
                "fast and robust autocorrelation"
            ),
            StatisticKind.MaGentonAutocorrelation => AtLag(
                arguments,
                RobustAutocorrelation(RobustKind.MaGenton, arguments),
                "Ma-Genton autocorrelation"
            ),
            StatisticKind.TrimmedAutocorrelation => AtLag(
                arguments,
                RobustAutocorrelation(RobustKind.Trimmed, arguments),
                "trimmed autocorrelation"
            ),
            StatisticKind.SharpeRatio => new(BuiltIn.SharpeRatio(arguments.Get(RiskFree) ?? 0), "Sharpe ratio"),
            _ => new(BuiltIn.MaxDrawdown, "Maximum drawdown"),
        };

    private static ChosenStatistic Quantile(double p) => new(BuiltIn.Quantile(p), $"{Words.Percent(p)} quantile");

    private static ChosenStatistic AtLag(Arguments arguments, Func<int, Statistic> create, string name)
    {
        int lag = arguments.Get(Lag) ?? 1;
        return new(create(lag), $"Lag-{lag} {name}");
    }
}
