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
    Performance,
    Correlations,
    CrossCorrelogram,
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
    /// <summary>What it is called inside a sentence.</summary>
    public string InWords { get; init; } = CodeWords.Statistic(Statistic);

    /// <summary>Whether it is taken of the returns less a column of risk-free rates.</summary>
    public bool IsOfExcess { get; init; }

    /// <summary>The power of the rows in a year that turns it into a yearly figure; 0 where it has none.</summary>
    public double YearlyPower =>
        Kind switch
        {
            StatisticKind.Mean or StatisticKind.Variance => 1,
            StatisticKind.StandardDeviation or StatisticKind.SharpeRatio or StatisticKind.SortinoRatio or StatisticKind.SharpeDifference =>
                0.5,
            _ => 0,
        };

    /// <summary>The columns of each of its estimates, among so many.</summary>
    public IEnumerable<int[]> ColumnsAmong(int count) =>
        Kind == StatisticKind.Correlations
            ? Enumerable.Range(0, count).SelectMany(first => Enumerable.Range(first + 1, count - first - 1), (a, b) => (int[])[a, b])
            : Enumerable.Range(0, count).Chunk(Statistic.Columns);

    public Series SeriesOf(DataSet data, int[] columns) => (IsOfExcess ? data.InExcess() : data).SeriesOf(columns);

    /// <summary>Its name on these columns, inside a sentence. Where their order matters, the name shows it.</summary>
    public string NameOn(DataSet data, int[] columns) =>
        PlainNameOn(data, columns) + (IsOfExcess ? $" in excess of {Words.Shorten(data.Rate!.Name, 120)}" : "");

    private string PlainNameOn(DataSet data, int[] columns) =>
        Kind switch
        {
            StatisticKind.Beta => $"beta of {data.Label(columns[1])} on {data.Label(columns[0])}",
            StatisticKind.SharpeDifference => $"Sharpe ratio of {data.Label(columns[0])} less that of {data.Label(columns[1])}",
            StatisticKind.Auc => $"AUC of {data.Label(columns[0])} as a score for {data.Label(columns[1])}",
            _ => $"{InWords} of {data.Label(columns)}",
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
        "The lag of an autocorrelation or autocovariance, or the last on each side of a cross-correlogram (1).",
        0,
        DataFile.MaxRows
    );
    private static readonly Option<double[]> Probability = Flag.Several<double>(
        "--probability",
        "The probability of a quantile, or the share of the lowest values in an expected shortfall; or several with commas between.",
        "x",
        "from 0 to 1, written with a decimal point",
        ParseProbabilities
    );
    private static readonly Option<string> RiskFree = Flag.Parsed(
        "--risk-free",
        "The risk-free return for one row (0), or the name of a column that holds it.",
        "x",
        "a number or the name of a column",
        text => text == "" ? null : text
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

    /// <summary>The column of risk-free rates; null where that rate is a number, or is left out.</summary>
    public static string? RateColumn(Arguments arguments) =>
        arguments.Parsed.GetValue(RiskFree) is { } text && Flag.Number(text) is null ? text : null;

    /// <summary>The risk-free return of one row, or the mean of its column; null where none was given.</summary>
    public static double? Rate(Arguments arguments, DataSet data) =>
        data.Rate is { } column
            ? column.Values.Where(double.IsFinite).DefaultIfEmpty().Average()
            : Flag.Number(arguments.Parsed.GetValue(RiskFree) ?? "");

    /// <param name="arguments">The command line.</param>
    /// <param name="perYear">The rows in a year, where they were given.</param>
    public static ChosenStatistic[] Read(Arguments arguments, double? perYear = null)
    {
        StatisticKind[] kinds = arguments.Get(Kind) is { Length: > 0 } given ? [.. given.Distinct()] : [StatisticKind.Mean];
        ChosenStatistic[] chosen = [.. kinds.SelectMany(kind => Expand(kind, arguments, perYear))];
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

    /// <summary>A kind stands for one statistic, or for a row of them.</summary>
    private static IEnumerable<ChosenStatistic> Expand(StatisticKind kind, Arguments arguments, double? perYear) =>
        kind switch
        {
            StatisticKind.Quantile => AtEachProbability(kind, BuiltIn.Quantile, arguments),
            StatisticKind.ExpectedShortfall => AtEachProbability(kind, BuiltIn.ExpectedShortfall, arguments),
            StatisticKind.CrossCorrelogram => CrossCorrelations(ChosenLag(arguments)),
            StatisticKind.Performance => Performance(arguments, perYear),
            StatisticKind.SharpeRatio or StatisticKind.SortinoRatio or StatisticKind.SharpeDifference or StatisticKind.Beta =>
            [
                new(kind, Create(kind, arguments)) { IsOfExcess = TakesRates(arguments) },
            ],
            _ => [new(kind, Create(kind, arguments))],
        };

    private static IEnumerable<ChosenStatistic> AtEachProbability(
        StatisticKind kind,
        Func<double, Statistic> create,
        Arguments arguments
    ) =>
        arguments.Get(Probability) is { Length: > 0 } given
            ? given.Distinct().Select(p => new ChosenStatistic(kind, create(p)))
            : throw Failure.BadUsage($"--statistic {Words.Flag(kind)} needs {Probability.Name}.");

    private static IEnumerable<ChosenStatistic> CrossCorrelations(int maxLag)
    {
        const int MostLags = 1000;
        return maxLag > MostLags
            ? throw Failure.BadUsage($"--lag must be at most {MostLags} for a cross-correlogram, but is {maxLag}.")
            : from lag in Enumerable.Range(-maxLag, (2 * maxLag) + 1)
            select new ChosenStatistic(StatisticKind.CrossCorrelogram, BuiltIn.CrossCorrelation(lag, maxLag))
            {
                InWords = $"cross-correlation at lag {lag}",
            };
    }

    private static IEnumerable<ChosenStatistic> Performance(Arguments arguments, double? perYear)
    {
        double periods = perYear ?? throw Failure.BadUsage("--statistic performance needs --per-year, which the bootstrap command takes.");
        return from part in BuiltIn.Performance(periods, ConstantRate(arguments)).Definition.Parts
            let name = part.OutputNames[0]
            let isRatio = name is "SharpeRatio" or "SortinoRatio"
            select new ChosenStatistic(StatisticKind.Performance, new(part))
            {
                InWords = name switch
                {
                    "YearlyReturn" => "yearly return",
                    "Volatility" => "yearly volatility",
                    "MaxDrawdown" => "maximum drawdown",
                    _ => (isRatio ? "yearly " : "") + name.Replace("Ratio", " ratio"),
                },
                IsOfExcess = isRatio && TakesRates(arguments),
            };
    }

    /// <summary>A number is of use only to a ratio that takes one, so only a column counts as read here.</summary>
    private static bool TakesRates(Arguments arguments) => RateColumn(arguments) is not null && arguments.Get(RiskFree) is not null;

    private static double ConstantRate(Arguments arguments) => Flag.Number(arguments.Get(RiskFree) ?? "") ?? 0;

    /// <summary>A whole 0 before a comma is refused, since 0,5 is far more often a half than two probabilities.</summary>
    private static double[]? ParseProbabilities(string text)
    {
        double[] values = Array.ConvertAll(text.Split(','), word => Flag.Number(word) ?? double.NaN);
        bool hasDecimalComma = text.StartsWith("0,", StringComparison.Ordinal) && !text.Contains('.');
        return values.All(p => p is >= 0 and <= 1) && !hasDecimalComma ? values : null;
    }

    private static Statistic Create(StatisticKind kind, Arguments arguments) =>
        kind switch
        {
            StatisticKind.Mean => BuiltIn.Mean,
            StatisticKind.Median => BuiltIn.Median,
            StatisticKind.Variance => BuiltIn.Variance,
            StatisticKind.StandardDeviation => BuiltIn.StandardDeviation,
            StatisticKind.Correlation or StatisticKind.Correlations => BuiltIn.Correlation,
            StatisticKind.Autocorrelation => BuiltIn.Autocorrelation(ChosenLag(arguments)),
            StatisticKind.Autocovariance => BuiltIn.Autocovariance(ChosenLag(arguments)),
            StatisticKind.PartialAutocorrelation => BuiltIn.PartialAutocorrelation(ChosenLag(arguments)),
            StatisticKind.FastRobustAutocorrelation => RobustAutocorrelation(RobustKind.FastRobust, arguments)(ChosenLag(arguments)),
            StatisticKind.MaGentonAutocorrelation => RobustAutocorrelation(RobustKind.MaGenton, arguments)(ChosenLag(arguments)),
            StatisticKind.TrimmedAutocorrelation => RobustAutocorrelation(RobustKind.Trimmed, arguments)(ChosenLag(arguments)),
            StatisticKind.SharpeRatio => BuiltIn.SharpeRatio(ConstantRate(arguments)),
            StatisticKind.Skewness => BuiltIn.Skewness,
            StatisticKind.ExcessKurtosis => BuiltIn.ExcessKurtosis,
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
