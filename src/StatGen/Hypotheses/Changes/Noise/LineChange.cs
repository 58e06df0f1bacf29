using System.Runtime.CompilerServices;

namespace StatGen.Hypotheses;

/// <summary>
/// A straight line. Its size is its slope over that slope's standard error, the textbook's or White's, whichever is larger.
/// </summary>
internal sealed class LineChange : Change
{
    /// <summary>
    /// White's variance of the slope over the textbook's, but at least 1. It is more where the ends are the noisiest part.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Unevenness(ReadOnlySpan<double> residuals)
    {
        (double time, double weighted) = ((1 - residuals.Length) / 2.0, 0);
        foreach (double residual in residuals)
        {
            weighted += time * time * residual * residual;
            time++;
        }

        return double.MaxNumber(1, weighted * residuals.Length / (TimeSquares(residuals.Length) * Reductions.Dot(residuals, residuals)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override FittedChange Remove(Span<double> values)
    {
        (double mean, double start, double product) = (Reductions.Mean(values), (1 - values.Length) / 2.0, 0);
        for (int t = 0; t < values.Length; t++)
        {
            product += (start + t) * (values[t] - mean);
        }

        double slope = product / TimeSquares(values.Length);
        for (int t = 0; t < values.Length; t++)
        {
            values[t] -= mean + (slope * (start + t));
        }

        return new(Math.Abs(slope) * Math.Sqrt(TimeSquares(values.Length) / Unevenness(values)), Place: 0, slope);
    }

    public override double[][] Patterns(FittedChange fitted, int n, int cosines) =>
        [Cosines.Of([.. Enumerable.Range(0, n).Select(t => t - ((n - 1) / 2.0))], cosines)];

    private static double TimeSquares(double n) => n * ((n * n) - 1) / 12;
}
