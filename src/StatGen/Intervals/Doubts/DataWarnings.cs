namespace StatGen;

/// <summary>Quick looks at the data for signs that resampling cannot be trusted on it.</summary>
internal static class DataWarnings
{
    /// <summary>A sign counts as plain at this many standard errors, which stationary or independent data very seldom reach.</summary>
    public const double Plain = 4;

    /// <summary>The same in standard errors that come from the terms themselves, which strong dependence also raises.</summary>
    private const double PlainUnderChangingVariance = 3;

    private const string HarmOfATrend = "Resampling assumes a stationary series, so the error bars may be far too small.";

    /// <summary>1, but for rounding.</summary>
    private const double MostCorrelation = 1 + 1e-9;

    /// <summary>A quantile in the outer tenth needs this many windows beyond it for its interval to cover.</summary>
    private const double LeastInTail = 10;

    /// <summary>With fewer windows the truth often lies past all of them, where no interval reaches.</summary>
    private const int LeastWindows = 10;

    public static IEnumerable<Warning> For(BoundStatistic statistic, ResamplePlan plan, double blockLength)
    {
        Series series = statistic.Windows.Series;
        int n = statistic.Windows.Count;
        foreach (Warning lack in TooLittleData(statistic, plan, blockLength))
        {
            yield return lack;
        }

        if (statistic.Windows.LeftOut is > 0 and var leftOut)
        {
            yield return new Warning(
                WarningKind.Gaps,
                $"{leftOut} of the {n + leftOut} windows were left out because of gaps. "
                    + $"The result holds only if the reason for a gap has nothing to do with the missing value."
            );
        }

        if (statistic.IsCorrelation && Math.Abs(statistic.Estimate[0]) is > MostCorrelation and < double.PositiveInfinity)
        {
            yield return new Warning(
                WarningKind.OutOfRange,
                $"{new OutputMention(statistic.Names[0])} is {statistic.Estimate[0]:G4}, which no correlation can be. "
                    + $"It is a slope, and passes 1 where the series grows or has large values at one end.",
                Remedy.InCode("Look at the first and last rows, or use MaGentonAutocorrelation.")
            );
        }

        if (DominantWindow.Of(statistic) is var (index, share))
        {
            yield return new Warning(
                WarningKind.DominantValues,
                $"One window, from {new RowMention(statistic.Windows.RowOf(index))}, "
                    + $"outweighs all the others together: it holds {100 * share:0}% of a sum of squares. "
                    + $"The error bars rest on it and are unreliable.",
                "Check that value, or use a robust estimator."
            );
        }

        for (int column = 0; column < series.Columns; column++)
        {
            Warning? ofShape = SeriesWarnings.Of(statistic.Windows.Column(column), SeriesWarnings.Subject(series, column), HarmOfATrend);
            if (ofShape is not null && (plan.IsInTimeOrder || ofShape.Kind != WarningKind.NotStationary))
            {
                yield return ofShape;
            }
        }

        if (
            plan.IsInTimeOrder
            && plan.IgnoresDependence
            && statistic.DependenceSeries().Select(FirstAutocorrelation).DefaultIfEmpty().MaxBy(Math.Abs) is var rho
            && Math.Abs(rho) * Math.Sqrt(n) > Plain
        )
        {
            yield return new Warning(
                WarningKind.DependenceIgnored,
                $"The windows are treated as independent, but they are plainly dependent (autocorrelation {rho:0.00} at lag 1), "
                    + $"so the standard error is likely to be too {(rho > 0 ? "small" : "large")}.",
                "Use blocks."
            );
        }
    }

    private static IEnumerable<Warning> TooLittleData(BoundStatistic statistic, ResamplePlan plan, double blockLength)
    {
        int n = statistic.Windows.Count,
            drawn = plan is { MakesWholeSeries: true, Layout.Size: var size } ? Math.Min(n, size) : n;

        // Clusters have a warning of their own, unless it is only the resample that holds too few.
        bool isCounted = !plan.KeepsClusters || drawn < n;
        if (isCounted && drawn < BlockLengthChoice.LeastBlocks * blockLength)
        {
            yield return new Warning(
                WarningKind.TooFewBlocks,
                $"There are too few blocks: {drawn} windows hold only {drawn / blockLength:0.#} of length {blockLength}. "
                    + $"The standard error is unreliable and tends to be too small."
            );
        }

        if (plan.MakesWholeSeries && n < LeastWindows)
        {
            yield return new Warning(
                WarningKind.TooFewRows,
                $"There are only {n} windows, too few to show how the data can vary. The error bars are unreliable."
            );
        }

        double tail = statistic.ThinnestTail;
        if (!plan.SuitsExtremes && tail <= 0.1 && tail * n < LeastInTail)
        {
            yield return new Warning(
                WarningKind.ThinTail,
                $"Only about {tail * n:0.#} windows lie beyond the quantile, and a resample cannot reach past the data. "
                    + $"With fewer than {LeastInTail} the interval covers less than it claims."
            );
        }
    }

    /// <summary>
    /// It is 0 where it rests on a few large products, as in the influence on a rare dummy, whose noise is far above 1 / sqrt(n).
    /// </summary>
    public static double FirstAutocorrelation(double[] x)
    {
        double mean = Reductions.Mean(x),
            squares = Reductions.CrossProducts(x, mean, x, mean),
            sum = 0,
            noise = 0;
        for (int t = 1; t < x.Length; t++)
        {
            double term = (x[t] - mean) * (x[t - 1] - mean) / squares;
            sum += term;
            noise += term * term;
        }

        return Math.Abs(sum) > PlainUnderChangingVariance * Math.Sqrt(noise) ? sum : 0;
    }
}
