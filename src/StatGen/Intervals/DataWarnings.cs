using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>Quick looks at the data for signs that resampling cannot be trusted on it.</summary>
internal static class DataWarnings
{
    /// <summary>Below this many rows, no test can tell a trend or a random walk from chance.</summary>
    private const int LeastRows = 20;

    /// <summary>The 5% point of the Dickey-Fuller t statistic with a constant.</summary>
    private const double DickeyFullerPoint = -2.86;

    /// <summary>A sign counts as plain at this many standard errors, which stationary or independent data very seldom reach.</summary>
    private const double Plain = 4;

    /// <summary>The same in standard errors that come from the terms themselves, which strong dependence also raises.</summary>
    private const double PlainUnderChangingVariance = 3;

    private const double MostSpread = 1e145;

    /// <summary>A quantile in the outer tenth needs this many windows beyond it for its interval to cover.</summary>
    private const double LeastInTail = 20;

    private const int LeastForAModel = 10;

    public static IEnumerable<Warning> For(BoundStatistic statistic, ResamplePlan plan, double blockLength)
    {
        Series series = statistic.Windows.Series;
        int n = statistic.Windows.Count;
        foreach (Warning lack in TooLittleData(statistic, plan, blockLength))
        {
            yield return lack;
        }

        if (DominantWindow.Of(statistic) is var (index, share))
        {
            yield return new Warning(
                WarningKind.DominantValues,
                $"One window, from row {(long)index * statistic.Windows.Stride} (counted from 0), "
                    + $"outweighs all the others together: it holds {100 * share:0}% of a sum of squares. "
                    + $"The error bars rest on it and are unreliable.",
                "Check that value, or use a robust estimator."
            );
        }

        for (int column = 0; column < series.Columns; column++)
        {
            string subject = series.Columns == 1 ? "The series" : Invariant.Text($"Column {column} of the series");
            double spread = Reductions.SumOfMagnitudes(series.Column(column), series[0, column]) / series.Rows;
            if (spread is > MostSpread or (> 0 and < 1 / MostSpread))
            {
                yield return new Warning(
                    WarningKind.ExtremeUnits,
                    $"{subject} varies by about {spread:G1}, whose square a double cannot hold, so its dependence cannot be measured.",
                    "Change its units."
                );
            }
            else if (series.Rows >= LeastRows && Nonstationarity(series.Column(column)) is { } sign)
            {
                yield return new Warning(
                    WarningKind.NotStationary,
                    $"{subject} {sign}. Resampling assumes a stationary series, so the error bars may be far too small.",
                    "Use differences, returns or residuals from the trend."
                );
            }
        }

        if (
            plan.IgnoresDependence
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
            drawn = plan is BootstrapPlan { Layout.Size: var size } ? Math.Min(n, size) : n;
        if (drawn < BlockLengthChoice.LeastBlocks * blockLength)
        {
            yield return new Warning(
                WarningKind.TooFewBlocks,
                $"There are too few blocks: {drawn} windows hold only {drawn / blockLength:0.#} of length {blockLength}. "
                    + $"The standard error is unreliable and tends to be too small."
            );
        }

        if (plan.Layout is null && n < LeastForAModel)
        {
            yield return new Warning(
                WarningKind.TooFewRows,
                $"There are only {n} windows, too few to fit or check a model. The standard error is unreliable."
            );
        }

        // Subsampling is the method for extremes, so it is not warned of them.
        double tail = statistic.ThinnestTail;
        if (plan is not SubsamplePlan && tail <= 0.1 && tail * n < LeastInTail)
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
    private static double FirstAutocorrelation(double[] x)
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

    private static string? Nonstationarity(ReadOnlySpan<double> x)
    {
        double n = x.Length,
            mean = Reductions.Mean(x),
            squares = Reductions.CrossProducts(x, mean, x, mean);

        // The least-squares fit of x[t] on a constant and x[t - 1].
        ReadOnlySpan<double> before = x[..^1],
            after = x[1..];
        double meanBefore = Reductions.Mean(before),
            meanAfter = Reductions.Mean(after);
        double spread = Reductions.CrossProducts(before, meanBefore, before, meanBefore),
            product = Reductions.CrossProducts(before, meanBefore, after, meanAfter);
        double phi = product / spread,
            unexplained = Math.Max(0, Reductions.CrossProducts(after, meanAfter, after, meanAfter) - (phi * product));
        bool wanders = phi > 0.8 && phi - 1 >= (DickeyFullerPoint * Math.Sqrt(unexplained / (n - 3) / spread)) - 1e-12;

        // The slope on time, with its variance widened for AR(1) residuals.
        double timeSquares = n * ((n * n) - 1) / 12,
            slope = TimeProduct(x, mean) / timeSquares;
        (double residualSquares, double residualProducts) = ResidualMoments(x, mean, slope);
        double rho = Math.Clamp((residualProducts / residualSquares) + (6 / n), 0, 1 - (1 / n));
        double variance = residualSquares / (n - 2) / timeSquares * (1 + rho) / (1 - rho);
        bool trends = squares > 0 && !(slope * slope < Plain * Plain * variance);
        return (trends, wanders) switch
        {
            (true, true) => "trends, or looks like a random walk",
            (true, false) => "trends",
            (false, true) => "looks like a random walk",
            _ => null,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double TimeProduct(ReadOnlySpan<double> x, double mean)
    {
        double sum = 0,
            time = (1 - x.Length) / 2.0;
        foreach (double value in x)
        {
            sum += time++ * (value - mean);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Squares, double Products) ResidualMoments(ReadOnlySpan<double> x, double mean, double slope)
    {
        double squares = 0,
            products = 0,
            previous = 0,
            time = (1 - x.Length) / 2.0;
        foreach (double value in x)
        {
            double residual = value - mean - (slope * time++);
            squares += residual * residual;
            products += residual * previous;
            previous = residual;
        }

        return (squares, products);
    }
}
