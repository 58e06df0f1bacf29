namespace StatGen;

internal static class WeightedQuantile
{
    /// <summary>
    /// Type 7 for weighted values. The weights are scaled to add up to the number of values and laid end to end in
    /// rising order; the result is the mean value between (n - 1) p and (n - 1) p + 1. With weights that count draws,
    /// that is type 7 of the drawn values. Reorders both spans.
    /// </summary>
    public static double Of(Span<double> values, Span<double> weights, double p)
    {
        values.Sort(weights);
        double unit = Reductions.Sum(weights) / values.Length,
            from = (values.Length - 1) * p * unit;
        double quantile = 0,
            covered = 0,
            reached = 0;
        for (int i = 0; i < values.Length && reached < from + unit; i++)
        {
            double overlap = Math.Min(reached + weights[i], from + unit) - Math.Max(reached, from);
            reached += weights[i];
            if (overlap > 0)
            {
                covered += overlap;
                quantile = overlap == covered ? values[i] : Selection.Between(quantile, values[i], overlap / covered);
            }
        }

        return quantile;
    }
}
