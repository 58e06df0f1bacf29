namespace StatGen;

/// <summary>Quick looks at the data for signs that resampling cannot be trusted on it.</summary>
internal static class DataWarnings
{
    /// <summary>A sign counts as plain at this many standard errors, which stationary or independent data very seldom reach.</summary>
    public const double Plain = 4;

    /// <summary>The same in standard errors that come from the terms themselves, which strong dependence also raises.</summary>
    private const double PlainUnderChangingVariance = 3;

    public const string HarmOfATrend = "Resampling assumes a stationary series, so the error bars may be far too small.";

    /// <summary>1, but for rounding.</summary>
    private const double MostCorrelation = 1 + 1e-9;

    /// <summary>With fewer windows the truth often lies past all of them, where no interval reaches.</summary>
    private const int LeastWindows = 10;

    /// <summary>Those that every output shares.</summary>
    public static IEnumerable<Warning> OfRun(BoundStatistic statistic, ResamplePlan plan, double blockLength)
    {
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

        foreach (Warning ofUnits in OfColumns(statistic.Windows, SeriesWarnings.OfUnits))
        {
            yield return ofUnits;
        }
    }

    /// <summary>For data that has no outputs of its own to look at, these as well as those <see cref="OfRun">of the run</see>.</summary>
    public static IEnumerable<Warning> OfAll(BoundStatistic statistic, ResamplePlan plan, double blockLength)
    {
        IEnumerable<Warning> all = OfRun(statistic, plan, blockLength).Concat(OfDominance(statistic, output: 0));
        return plan.IsInTimeOrder
            ? all.Union(OfColumns(statistic.Windows, (x, subject) => SeriesWarnings.Of(x, subject, HarmOfATrend)))
                .Concat(OfIgnoredDependence(plan, statistic.DependenceSeries))
            : all;
    }

    /// <summary>A kernel may make an ordinary value dominate, as a cube or a tail does. The interval allows for that.</summary>
    public static IEnumerable<Warning> OfDominance(BoundStatistic statistic, int output)
    {
        WindowSet windows = statistic.Windows;
        if (statistic.Signs.FirstOrDefault(sign => sign.Dominant is not null && sign.Concerns(output))?.Dominant is not var (index, share))
        {
            yield break;
        }

        Phrase found = $"One window, from {new RowMention(windows.RowOf(index))}, holds {100 * share:0}% of a sum of squares";
        yield return Enumerable.Range(0, windows.Series.Columns).Any(column => IsDominated(windows.Column(column)))
            ? new(
                WarningKind.DominantValues,
                $"{found}, and outweighs all the others together. The error bars rest on it and are unreliable.",
                "Check that value, or use a robust estimator."
            )
            : new Warning(WarningKind.DominantValues, $"{found}, and so decides the width of the interval.").AsNote();

        static bool IsDominated(ReadOnlySpan<double> column) => FarthestWindow.Among(column, Reductions.Mean(column)).Share > 0.5;
    }

    /// <param name="plan">One for a series in time order.</param>
    /// <param name="governing">The series whose dependence counts.</param>
    public static IEnumerable<Warning> OfIgnoredDependence(ResamplePlan plan, Func<IEnumerable<double[]>> governing)
    {
        double rho = plan.IgnoresDependence ? governing().Select(FirstAutocorrelation).DefaultIfEmpty().MaxBy(Math.Abs) : 0;
        if (Math.Abs(rho) * Math.Sqrt(plan.Windows.Count) > Plain)
        {
            yield return new Warning(
                WarningKind.DependenceIgnored,
                $"The windows are treated as independent, but they are plainly dependent (autocorrelation {rho:0.00} at lag 1), "
                    + $"so the standard error is likely to be too {(rho > 0 ? "small" : "large")}.",
                "Use blocks."
            );
        }
    }

    private static IEnumerable<Warning> OfColumns(WindowSet windows, Func<ReadOnlySpan<double>, Phrase, Warning?> find) =>
        Enumerable
            .Range(0, windows.Series.Columns)
            .Select(column => find(windows.Column(column), SeriesWarnings.Subject(windows.Series, column)))
            .OfType<Warning>();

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
