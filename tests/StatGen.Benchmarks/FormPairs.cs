namespace StatGen.Benchmarks;

/// <summary>Statistics as anyone would write them, each with a flat twin: the same in one method, with every kernel written out.</summary>
internal static partial class FormPairs
{
    [Statistic(Dimension = 2)]
    public static double InHelper(Empirical f) => Helpers.Slope(f, x => x[0], x => x[1]);

    [Statistic(Dimension = 2)]
    public static double InExtension(Empirical f) => f.Autocorrelation(1);

    [Statistic(Dimension = 2)]
    public static double WindowHelper(Empirical f) => f.Covariance(x => Helpers.Oldest(x), x => x.Newest()) / f.Variance(Helpers.Oldest);

    [Statistic(Dimension = 2)]
    public static double CallsAnother(Empirical f) => Workloads.Lag1(f);

    [Statistic(Dimension = 2)]
    public static double KernelInALocal(Empirical f)
    {
        Kernel older = x => x[0];
        return f.Covariance(older, x => x[1]) / f.Variance(older);
    }

    [Statistic(Dimension = 6)]
    public static double LoopOverLags(Empirical f)
    {
        double sum = 0;
        for (int lag = 1; lag <= 5; lag++)
        {
            sum += f.Covariance(x => x[0], x => x[lag]);
        }

        return sum / f.Variance(x => x[0]);
    }

    [Statistic(Dimension = 6)]
    public static double FlatLags(Empirical f) =>
        (
            f.Covariance(x => x[0], x => x[1])
            + f.Covariance(x => x[0], x => x[2])
            + f.Covariance(x => x[0], x => x[3])
            + f.Covariance(x => x[0], x => x[4])
            + f.Covariance(x => x[0], x => x[5])
        ) / f.Variance(x => x[0]);

    [Statistic(Columns = 3, Outputs = 6)]
    public static void LoopOverColumns(Empirical f, Span<double> result)
    {
        for (int i = 0, next = 0; i < f[0].Columns; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                result[next++] = f.Covariance(x => x[0, i], x => x[0, j]);
            }
        }
    }

    [Statistic(Columns = 3, Outputs = 6)]
    public static void FlatColumns(Empirical f, Span<double> result)
    {
        result[0] = f.Variance(x => x[0, 0]);
        result[1] = f.Covariance(x => x[0, 1], x => x[0, 0]);
        result[2] = f.Variance(x => x[0, 1]);
        result[3] = f.Covariance(x => x[0, 2], x => x[0, 0]);
        result[4] = f.Covariance(x => x[0, 2], x => x[0, 1]);
        result[5] = f.Variance(x => x[0, 2]);
    }

    [Statistic]
    public static double Rescaled(Empirical f, double percentAYear)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(percentAYear);
        percentAYear /= 100 * 252;
        return f.Mean(x => x[0] - percentAYear) / Math.Sqrt(f.Variance(x => x[0] - percentAYear));
    }

    [Statistic]
    public static double FlatRate(Empirical f, double rate) => f.Mean(x => x[0] - rate) / Math.Sqrt(f.Variance(x => x[0] - rate));

    [Statistic(Columns = 3)]
    public static double InArray(Empirical f, double[] weights) => f.Sharpe(x => x.Dot(weights));

    [Statistic(Columns = 3)]
    public static double InList(Empirical f, List<double> weights) => f.Sharpe(x => x.Dot(weights));

    [Statistic(Columns = 3)]
    public static double InRecord(Empirical f, Portfolio portfolio)
    {
        double[] weights = portfolio.Weights;
        return f.Sharpe(x => portfolio.Leverage * x.Dot(weights));
    }

    [Statistic(Columns = 3)]
    public static double FlatWeights(Empirical f) =>
        f.Mean(x => (0.5 * x[0, 0]) + (0.3 * x[0, 1]) + (0.2 * x[0, 2]))
        / Math.Sqrt(f.Variance(x => (0.5 * x[0, 0]) + (0.3 * x[0, 1]) + (0.2 * x[0, 2])));

    [Statistic]
    public static double Skewness(Empirical f)
    {
        double mean = f.Mean(x => x[0]);
        return f.Mean(x => Math.Pow(x[0] - mean, 3)) / Math.Pow(f.Variance(x => x[0]), 1.5);
    }

    [Statistic]
    public static double FlatSkewness(Empirical f)
    {
        (double mean, double variance) = (f.Mean(x => x[0]), f.Variance(x => x[0]));
        return (f.Mean(x => x[0] * x[0] * x[0]) - (mean * ((3 * variance) + (mean * mean)))) / Math.Pow(variance, 1.5);
    }

    [Statistic]
    public static double Kurtosis(Empirical f) => f.StandardMoment(4);

    [Statistic]
    public static double FlatKurtosis(Empirical f)
    {
        (double m, double variance) = (f.Mean(x => x[0]), f.Variance(x => x[0]));
        (double third, double fourth) = (f.Mean(x => x[0] * x[0] * x[0]), f.Mean(x => x[0] * x[0] * x[0] * x[0]));
        return (fourth - (4 * m * third) + (3 * m * m * ((2 * variance) + (m * m)))) / (variance * variance);
    }

    [Statistic(Columns = 3)]
    public static double CoSkewness(Empirical f)
    {
        (double a, double b) = (f.Mean(x => x[0, 0]), f.Mean(x => x[0, 1]));
        return f.Mean(x => (x[0, 0] - a) * (x[0, 1] - b) * (x[0, 1] - b));
    }

    [Statistic(Columns = 3)]
    public static double FlatCoSkewness(Empirical f) =>
        f.Covariance(x => x[0, 0], x => x[0, 1] * x[0, 1]) - (2 * f.Mean(x => x[0, 1]) * f.Covariance(x => x[0, 0], x => x[0, 1]));

    [Statistic]
    public static double MeanBelow(Empirical f)
    {
        double quantile = f.Quantile(x => x[0], 0.05);
        return f.Mean(x => x[0] <= quantile ? x[0] : 0) / 0.05;
    }

    [Statistic]
    public static double CubedDistance(Empirical f)
    {
        double mean = f.Mean(x => x[0]);
        return f.Mean(x => Math.Pow(Math.Abs(x[0] - mean), 3));
    }
}

internal sealed record Portfolio(double[] Weights, double Leverage);

internal static class Helpers
{
    public static double Slope(Empirical f, Kernel cause, Kernel effect) => f.Covariance(cause, effect) / f.Variance(cause);

    public static double Autocorrelation(this Empirical f, int lag) => Slope(f, x => x[0], x => x[lag]);

    public static double Sharpe(this Empirical f, Kernel gain) => f.Mean(gain) / Math.Sqrt(f.Variance(gain));

    public static double StandardMoment(this Empirical f, int order)
    {
        (double mean, double deviation) = (f.Mean(x => x[0]), Math.Sqrt(f.Variance(x => x[0])));
        return f.Mean(x => Math.Pow((x[0] - mean) / deviation, order));
    }

    public static double Oldest(Window x) => x[0];

    public static double Newest(this Window x) => x[^1];

    public static double Dot(this Window x, IReadOnlyList<double> weights)
    {
        double sum = 0;
        for (int column = 0; column < x.Columns; column++)
        {
            sum += weights[column] * x[0, column];
        }

        return sum;
    }
}
