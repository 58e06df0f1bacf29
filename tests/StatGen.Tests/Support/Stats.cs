namespace StatGen.Tests;

/// <summary>Statistics of every form and lowering, compiled by the generator as a user's are.</summary>
internal static partial class Stats
{
    /// <summary>One statistic for each way in which a replicate can be computed.</summary>
    public static IReadOnlyDictionary<string, StatisticDefinition> ByLowering { get; } =
        new Dictionary<string, StatisticDefinition>
        {
            ["one sum"] = BuiltIn.Mean.Definition,
            ["block sums"] = Lag1Statistic.Definition,
            ["wide table"] = ManyMomentsStatistic.WithDimension(3).Definition,
            ["counted"] = QuartilesStatistic.Definition,
            ["tail"] = BuiltIn.ExpectedShortfall(0.3).Definition,
            ["keyed"] = EndsStatistic.Definition,
            ["polynomial"] = SkewnessStatistic.Definition,
            ["inlined"] = SoftDeviationStatistic.Definition,
            ["vectors"] = CubedDistanceStatistic.Definition,
            ["inlined quantile"] = MedianDeviationStatistic.Definition,
            ["helper"] = Lag1InHelperStatistic.Definition,
            ["foreach"] = RisesStatistic.Definition,
            ["share"] = VerbStats.SharesStatistic.Definition,
            ["subset"] = VerbStats.UpperMeanStatistic.Definition,
            ["ranks"] = VerbStats.LMomentStatistic.Definition,
            ["distances"] = VerbStats.MeanDistanceStatistic.Definition,
            ["signs"] = VerbStats.SignsStatistic.Definition,
            ["pair table"] = VerbStats.LopsidedStatistic.Definition,
            ["drawdown"] = VerbStats.FallStatistic.Definition,
            ["span"] = BuiltIn.MaxDrawdown.Definition,
            ["scratch span"] = MidrangeStatistic.Definition,
            ["equation"] = MeanEquationStatistic([0]).Definition,
        };

    public static TheoryData<string> Lowerings => [.. ByLowering.Keys];

    [Statistic(Dimension = 2)]
    public static double Lag1(Empirical f) => f.Covariance(x => x[0], x => x[1]) / f.Variance(x => x[0]);

    [Statistic(Dimension = 2)]
    public static double Lag1NewestFirst(Empirical f) => f.Covariance(x => x[0], x => x[1]) / f.Variance(x => x[1]);

    [Statistic(Dimension = 2)]
    public static double Lag1InHelper(Empirical f) => Lag1(f);

    [Statistic]
    public static double Total(Empirical f) => f.Count * f.Mean(x => x[0]);

    [Statistic(Columns = 2)]
    public static (double Alpha, double Beta) Line(Empirical f)
    {
        double beta = f.Covariance(x => x[0, 0], x => x[0, 1]) / f.Variance(x => x[0, 0]);
        return (f.Mean(x => x[0, 1]) - (beta * f.Mean(x => x[0, 0])), beta);
    }

    [Statistic]
    public static (double Level, double Spread, double Link, double Tie) ManyMoments(Empirical f) =>
        (
            f.Mean(x => x[^1]),
            f.Variance(x => x[0] * x[^1]),
            f.Covariance(x => x[0], x => Math.Abs(x[^1])),
            f.Correlation(x => x[0], x => x[^1] * x[^1])
        );

    [Statistic]
    public static (double Lower, double Median, double Upper) Quartiles(Empirical f) =>
        (f.Quantile(x => x[0] + x[^1], 0.25), f.Median(x => x[^1]), f.Quantile(x => x[0] + x[^1], 0.75));

    [Statistic]
    public static double Skewness(Empirical f)
    {
        double mean = f.Mean(x => x[0]);
        return f.Mean(x => Math.Pow(x[^1] - mean, 3)) / Math.Pow(f.Variance(x => x[0]), 1.5);
    }

    [Statistic(Outputs = 2)]
    public static void Ends(Empirical f, Span<double> result)
    {
        for (int end = 0; end < 2; end++)
        {
            result[end] = f.Covariance(x => x[0], x => x[end * (x.Length - 1)] * (1 + end));
        }
    }

    [Statistic]
    public static double SoftDeviation(Empirical f)
    {
        double mean = f.Mean(x => x[0]);
        return f.Mean(x => Math.Log(1 + Math.Pow(x[^1] - mean, 2)));
    }

    [Statistic]
    public static double CubedDistance(Empirical f)
    {
        double mean = f.Mean(x => x[0]);
        return f.Mean(x => Math.Pow(Math.Abs(x[^1] - mean), 3));
    }

    [Statistic]
    public static double MedianDeviation(Empirical f)
    {
        double median = f.Median(x => x[0]);
        return f.Median(x => Math.Abs(x[^1] - median));
    }

    [Statistic]
    public static (double Mean, double Variance) MeanAndVariance(Empirical f) => (f.Mean(x => x[0]), f.Variance(x => x[0]));

    [Statistic]
    public static double MeanLog(Empirical f) => f.Mean(x => Math.Log(x[0]));

    [Statistic]
    public static double Size(Empirical f) => f.Count;

    [Statistic(Dimension = 2)]
    public static double Rises(Empirical f)
    {
        double rises = 0;
        foreach (Window x in f)
        {
            rises += x[^1] > x[0] ? 1 : 0;
        }

        return rises / f.Count;
    }

    [Statistic]
    public static double Midrange(Span<double> values)
    {
        values.Sort();
        return (values[0] + values[^1]) / 2;
    }

    [Statistic]
    public static double Minimum(Empirical f) => f.Quantile(x => x[0], 0);

    [Statistic]
    public static void MeanEquation(Window x, ReadOnlySpan<double> theta, Span<double> psi) => psi[0] = x[^1] - theta[0];

    [Statistic]
    public static void Lags(Empirical f, Span<double> result)
    {
        for (int lag = 0; lag < result.Length; lag++)
        {
            result[lag] = f.Covariance(x => x[0], x => x[lag]);
        }
    }
}
