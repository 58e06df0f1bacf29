namespace StatGen;

/// <summary>
/// With phi(l) the moving-block estimate of n times the variance, its bias is about C2 / l and its variance C1 l / n, so the
/// best length is (2 C2^2 n / C1)^(1/3). C2 comes from two pilot lengths, and C1 from a jackknife after the bootstrap.
/// </summary>
/// <remarks>
/// The jackknife magnifies Monte Carlo error many times over, so phi is the ideal bootstrap of the linearised statistic,
/// which is the variance of its block sums and needs no draws.
/// </remarks>
internal static class NonparametricPlugInRule
{
    public static BlockLengthChoice Choose(BoundStatistic statistic)
    {
        int n = BlockLengthChoice.RequireEnough(statistic.Windows.Count);
        (double Length, FormattableString Working)[] rules = [.. statistic.DependenceSeries().Select(Measure)];
        return new("Nonparametric plug-in", rules.Max(rule => rule.Length), n, rules.Select(rule => rule.Working));
    }

    private static (double Length, FormattableString Working) Measure(double[] series)
    {
        int n = series.Length,
            pilot = (int)Math.Round(Math.Pow(n, 0.2)),
            deleted = (int)Math.Round(Math.Cbrt((double)n * pilot * pilot));
        double[] sums = ScaledBlockSums(series, pilot);
        double phi = Reductions.Variance(sums),
            doubled = Reductions.Variance(ScaledBlockSums(series, 2 * pilot));
        double bias = 2 * (phi - doubled),
            variance = JackknifeVariance(sums, deleted, phi);
        double length = bias == 0 ? 0 : pilot * Math.Cbrt(2 * bias * (bias / variance));
        FormattableString biasStep = $"phi({pilot}) = {phi:G4} and phi({2 * pilot}) = {doubled:G4} give the bias {bias:G4}";
        return (length, $"{biasStep}; deleting {deleted} blocks at a time gives the variance {variance:G4}; length {length:0.00}");
    }

    /// <summary>The centred sum of each moving block over sqrt(l). Their variance is phi(l).</summary>
    private static double[] ScaledBlockSums(double[] series, int length)
    {
        double mean = Reductions.Mean(series);
        double[] sums = new double[series.Length];
        SlidingSums.Add(Array.ConvertAll(series, value => (value - mean) / Math.Sqrt(length)), Taper.Flat(length), sums);
        return sums[..(series.Length - length + 1)];
    }

    /// <summary>Deletes each run of m neighbouring blocks from the N that the bootstrap may draw (Lahiri, 2002).</summary>
    private static double JackknifeVariance(double[] sums, int m, double phi)
    {
        double[] deletedSums = new double[sums.Length],
            deletedSquares = new double[sums.Length];
        SlidingSums.Add(sums, Taper.Flat(m), deletedSums);
        SlidingSums.Add(Array.ConvertAll(sums, sum => sum * sum), Taper.Flat(m), deletedSquares);
        double total = Reductions.Sum(sums),
            squares = Reductions.Dot(sums, sums),
            kept = sums.Length - m;
        return kept / m * Enumerable.Range(0, sums.Length - m + 1).Average(start => Math.Pow(PhiWithout(start) - phi, 2));

        double PhiWithout(int start)
        {
            double mean = (total - deletedSums[start]) / kept;
            return ((squares - deletedSquares[start]) / kept) - Math.Pow(mean, 2);
        }
    }
}
