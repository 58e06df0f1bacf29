namespace StatGen.Hypotheses;

/// <summary>
/// Turns Mann and Kendall's score into a t ratio, and back. A score cannot pass the number of pairs, so under strong dependence even a
/// perfect trend would fall short of any critical value. But for normal data tan(pi tau / 2) is the slope over the noise, which has no
/// bound. The ratio follows that, and for a small tau it is the score over its standard error.
/// </summary>
/// <param name="Pairs">The number of pairs.</param>
/// <param name="StandardError">That of the score.</param>
internal readonly record struct TrendScale(long Pairs, double StandardError)
{
    /// <summary>The score for each radian. One pair more keeps the ratio of a perfect trend finite.</summary>
    private double Unit => (Pairs + 1) / (Math.PI / 2);

    public double RatioOf(double score) => score == 0 ? 0 : Unit * Math.Tan(score / Unit) / StandardError;

    public double ScoreOf(double ratio) => Unit * Math.Atan(ratio * StandardError / Unit);
}
