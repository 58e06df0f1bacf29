using MathNet.Numerics.Statistics;
using StatGen.Hypotheses;

namespace StatGen.Simulations;

/// <summary>The usual forms of the tests at 5%, written plainly, for the study to measure beside StatGen's.</summary>
internal static class TextbookTests
{
    private const double NormalPoint = 1.96;

    /// <summary>The t test with Newey and West's standard error.</summary>
    public static bool Mean(double[] x) => Math.Abs(x.Average()) > NormalPoint * Error(x);

    /// <summary>The same on the signs.</summary>
    public static bool Median(double[] x) => Mean(Signs(x, 0));

    public static bool Means(double[] x, double[] y) =>
        Math.Abs(x.Average() - y.Average()) > NormalPoint * double.Hypot(Error(x), Error(y));

    public static bool Medians(double[] x, double[] y)
    {
        double pooled = x.Concat(y).Median();
        return Means(Signs(x, pooled), Signs(y, pooled));
    }

    /// <summary>The same statistic against the tables. The points are those of statsmodels' <c>mackinnoncrit</c> for 200 rows.</summary>
    public static bool UnitRoot(UnitRootResult result)
    {
        double point = (result, result.Trend) switch
        {
            (CointegrationResult, _) => -3.367,
            (_, Trend.None) => -1.942,
            (_, Trend.Constant) => -2.876,
            _ => -3.433,
        };
        return result.Statistic < point;
    }

    /// <summary>The rows of a block, and one more than the lags of a standard error.</summary>
    public static int BlockLength(int rows) => (int)Math.Round(Math.Cbrt(rows));

    public static double Error(double[] x)
    {
        int length = BlockLength(x.Length);
        double mean = x.Average(),
            sum = 0;
        for (int lag = 0; lag < length; lag++)
        {
            double weight = lag == 0 ? 1 : 2 * (1 - ((double)lag / length));
            for (int t = lag; t < x.Length; t++)
            {
                sum += weight * (x[t] - mean) * (x[t - lag] - mean);
            }
        }

        return Math.Sqrt(sum) / x.Length;
    }

    private static double[] Signs(double[] x, double centre) => [.. x.Select(value => (double)Math.Sign(value - centre))];
}
