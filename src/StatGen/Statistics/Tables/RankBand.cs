namespace StatGen;

/// <summary>The ranks among the data's windows in which a replicate's quantile nearly always lies.</summary>
/// <param name="Least">The lowest probability that it serves.</param>
/// <param name="Most">The highest.</param>
/// <param name="First">Its lowest rank, from 0.</param>
/// <param name="Cut">The rank from which a replicate's search sets out.</param>
/// <param name="End">The rank past its highest.</param>
internal readonly record struct RankBand(double Least, double Most, int First, int Cut, int End)
{
    /// <summary>The half width, in standard deviations of the rank if each block were wholly above or below.</summary>
    private const double Deviations = 3.5;

    public static RankBand Round(double least, double most, int n, RunLayout layout)
    {
        int first = (int)Math.Max(0, (least * n) - HalfWidth(least)),
            end = (int)Math.Min(n, (most * n) + HalfWidth(most));
        return new(least, most, first, Math.Min(n - 1, (int)((least + most) / 2 * n)), end);

        double HalfWidth(double at) =>
            (Deviations * n * Math.Sqrt(at * (1 - at) * layout.MeanLength / layout.Size)) + (2 * layout.MeanLength) + 8;
    }
}
