using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>A quick look for a trend or a random walk, which every method here assumes away.</summary>
internal static class Stationarity
{
    /// <summary>Below this many rows, no test can tell a trend or a random walk from chance.</summary>
    private const int LeastRows = 20;

    /// <summary>The 5% point of the Dickey-Fuller t statistic with a constant.</summary>
    private const double DickeyFullerPoint = -2.86;

    private const double LeastPersistence = 0.8;

    /// <summary>So many cosines hold about 87% of a random walk's variance, and very seldom under this share.</summary>
    private const int SlowCosines = 4;
    private const double LeastSlowShare = 0.2;

    /// <summary>A trend counts as plain at this many standard errors, which stationary data very seldom reach.</summary>
    private const double Plain = 4;

    /// <summary>What the series does, in words that follow its name, such as "trends"; null where it looks stationary.</summary>
    public static string? Sign(ReadOnlySpan<double> x)
    {
        if (x.Length < LeastRows || Rounding.IsConstant(x))
        {
            return null;
        }

        return (Trends(x), Wanders(x, DickeyFullerPoint, LeastPersistence)) switch
        {
            (true, true) => "trends, or looks like a random walk",
            (true, false) => "trends",
            (false, true) => "looks like a random walk",
            _ => null,
        };
    }

    /// <summary>Whether a series looks like a random walk.</summary>
    /// <param name="x">The series.</param>
    /// <param name="criticalPoint">The Dickey-Fuller t statistic below which it does not.</param>
    /// <param name="leastPersistence">The AR(1) coefficient below which it does not, however short it is.</param>
    public static bool Wanders(
        ReadOnlySpan<double> x,
        double criticalPoint = DickeyFullerPoint,
        double leastPersistence = LeastPersistence
    ) => x.Length >= LeastRows && HasSlopeNearOne(x, criticalPoint, leastPersistence) && PersistsWithoutExtremes(x);

    /// <summary>Whether the least-squares fit of x[t] on a constant and x[t - 1] has a slope that cannot be told from 1.</summary>
    private static bool HasSlopeNearOne(ReadOnlySpan<double> x, double criticalPoint, double leastPersistence)
    {
        ReadOnlySpan<double> before = x[..^1],
            after = x[1..];
        double meanBefore = Reductions.Mean(before),
            meanAfter = Reductions.Mean(after);
        double spread = Reductions.CrossProducts(before, meanBefore, before, meanBefore);
        double product = Reductions.CrossProducts(before, meanBefore, after, meanAfter);
        double phi = product / spread;
        double unexplained = Math.Max(0, Reductions.CrossProducts(after, meanAfter, after, meanAfter) - (phi * product));
        double error = Math.Sqrt(unexplained / (x.Length - 3) / spread);
        return phi > leastPersistence && phi - 1 >= (criticalPoint * error) - 1e-12;
    }

    /// <summary>
    /// Two or three large values in a row can make that slope by themselves, and so can a smooth cycle. A random walk keeps it when they
    /// are cut back, and its slowest movements are its largest.
    /// </summary>
    private static bool PersistsWithoutExtremes(ReadOnlySpan<double> x)
    {
        double[] clipped = x.ToArray();
        (double low, double high) = (Selection.Quantile(clipped, 0.1), Selection.Quantile(clipped, 0.9));
        TensorPrimitives.Clamp(x, low, high, clipped);
        TensorPrimitives.Subtract(clipped, Reductions.Mean(clipped), clipped);
        (double squares, double[] slowest) = (Reductions.Dot(clipped, clipped), Cosines.Of(clipped, SlowCosines));
        return Reductions.Dot(clipped.AsSpan(1), clipped) > 0.5 * squares && Reductions.Dot(slowest, slowest) > LeastSlowShare * squares;
    }

    /// <summary>Whether the slope on time stands out, with its variance widened for AR(1) residuals.</summary>
    public static bool Trends(ReadOnlySpan<double> x)
    {
        double n = x.Length,
            mean = Reductions.Mean(x);
        double timeSquares = n * ((n * n) - 1) / 12;
        double slope = TimeProduct(x, mean) / timeSquares;
        (double squares, double products) = ResidualMoments(x, mean, slope);
        double rho = Math.Clamp((products / squares) + (6 / n), 0, 1 - (1 / n));
        double variance = squares / (n - 2) / timeSquares * (1 + rho) / (1 - rho);
        return !(slope * slope < Plain * Plain * variance);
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
