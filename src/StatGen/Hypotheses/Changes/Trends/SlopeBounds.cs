namespace StatGen.Hypotheses;

/// <summary>The slopes that the test for a trend does not reject, by the critical values of the p-value itself.</summary>
/// <param name="Slopes">Those of all pairs.</param>
/// <param name="Scale">That of the score.</param>
/// <param name="Ratios">The sizes of the t ratio under the null hypothesis.</param>
/// <param name="Unit">That of the slopes.</param>
internal sealed record SlopeBounds(PairSlopes Slopes, TrendScale Scale, ReplicateSet Ratios, double Unit)
{
    public Interval At(double level)
    {
        // The test rejects where fewer replicates than this reach the data's ratio.
        double tooMany = Math.Floor((1 - level + Verdict.Rounding) * (Ratios.Count + 1));
        if (tooMany < 1)
        {
            return new(double.NegativeInfinity, double.PositiveInfinity);
        }

        double score = Scale.ScoreOf(Ratios.Quantile(1 - (tooMany / (Ratios.Count + 1))));
        return new(Unit * Slopes.WithScore(score), Unit * Slopes.WithScore(-score));
    }
}
