namespace StatGen.Hypotheses;

/// <summary>How far a series' variance comes from a few places, as that of a rule that seldom trades or of a spiky loss does.</summary>
internal static class Sparseness
{
    /// <summary>Ordinary data spreads its variance as if evenly over at least one stretch in this many.</summary>
    private const double Unevenness = 2;

    /// <summary>The concentration above the ordinary at which a series is wholly sparse.</summary>
    private const double FullExcess = 0.15;

    /// <summary>
    /// From 0, where the variance is spread along the series, to 1, where about five places or fewer hold it. The series is cut
    /// into stretches of n^(1/3) rows, so that a position held for some days is one place. The measure rises with the sum of their
    /// squared shares of the variance, which is 1 / m where m stretches hold equal shares.
    /// </summary>
    public static double Of(ReadOnlySpan<double> centred)
    {
        int length = (int)Math.Round(Math.Cbrt(centred.Length));
        double total = 0,
            squares = 0;
        for (int start = 0; start < centred.Length; start += length)
        {
            double variation = 0;
            foreach (double value in centred.Slice(start, Math.Min(length, centred.Length - start)))
            {
                variation += value * value;
            }

            total += variation;
            squares += variation * variation;
        }

        if (squares == 0)
        {
            return 0;
        }

        double concentration = squares / total / total;
        double ordinary = Unevenness * length / centred.Length;
        return Math.Clamp((concentration - ordinary) / FullExcess, 0, 1);
    }
}
