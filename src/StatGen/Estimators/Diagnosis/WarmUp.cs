namespace StatGen;

/// <summary>Finds first values that are unlike the rest of a series, as while code is compiled or a sampler leaves its start.</summary>
internal static class WarmUp
{
    private const int LeastValues = 8;

    /// <summary>The first stretch's sum must be this many times the usual size of a later one's, and that many times the largest.</summary>
    private const double OverUsual = 5;
    private const double OverLargest = 2;

    /// <summary>The first half of the stretch must hold this share of its sum, or it merely ends with a spike.</summary>
    private const double LeastEarlyShare = 0.25;

    /// <summary>The number of such values, or 0.</summary>
    /// <param name="x">Of a size near 1.</param>
    /// <param name="mostShare">A longer stretch is no warm-up, but a shift.</param>
    public static int Length(ReadOnlySpan<double> x, double mostShare)
    {
        int length = x.Length < LeastValues ? 0 : BestCut(x);
        if (length == 0 || length > mostShare * x.Length)
        {
            return 0;
        }

        ReadOnlySpan<double> rest = x[length..];
        double level = Reductions.Mean(rest);
        (double sum, double squares, double largest) = (Reductions.Sum(rest[..(length - 1)], level), 0, 0);
        for (int last = length - 1; last < rest.Length; last++)
        {
            sum += rest[last] - level;
            (squares, largest) = (squares + (sum * sum), Math.Max(largest, Math.Abs(sum)));
            sum -= rest[last - length + 1] - level;
        }

        // Long stretches of the rest are few, and lie too near their own mean.
        double usual = Math.Sqrt(squares / (rest.Length - length + 1)) * rest.Length / (rest.Length - length);
        (double excess, double early) = (Reductions.Sum(x[..length], level), Reductions.Sum(x[..((length + 1) / 2)], level));
        return Math.Abs(excess) > Math.Max(OverUsual * usual, OverLargest * largest) && early / excess > LeastEarlyShare ? length : 0;
    }

    /// <summary>The cut within the first half that leaves the least variance over the number of values left.</summary>
    private static int BestCut(ReadOnlySpan<double> x)
    {
        (int half, double last) = (x.Length / 2, x[^1]);
        (double sum, double squares) = (Reductions.Sum(x[half..], last), Reductions.CrossProducts(x[half..], last, x[half..], last));
        (int best, double least) = (0, double.MaxValue);
        for (int cut = half - 1; cut >= 0; cut--)
        {
            (sum, squares) = (sum + x[cut] - last, squares + ((x[cut] - last) * (x[cut] - last)));
            double left = x.Length - cut;
            double error = (squares - (sum * sum / left)) / (left * left);
            (best, least) = error <= least ? (cut, error) : (best, least);
        }

        return best;
    }
}
