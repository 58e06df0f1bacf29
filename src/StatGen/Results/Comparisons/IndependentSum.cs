namespace StatGen;

/// <summary>
/// The bounds of a sum of two independent estimates, which is a difference if one has the weight -1. The margins of their default
/// intervals that point the same way are added by their squares, so each side's skewness and long memory carry over.
/// </summary>
/// <remarks>
/// Two sets of runs show their spread better together than apart, so their margins are read at the t of their joint degrees of freedom, as
/// in Welch's test. Two single series are not pooled: their few degrees stand for a doubt about long memory, which is the same for both.
/// </remarks>
internal sealed class IndependentSum(ComparedSide first, ComparedSide second) : ContrastEnds
{
    /// <summary>A side with many degrees of freedom would round the far tail of one with few to 0.</summary>
    private const double LeastTail = 1e-15;

    public override double Estimate => first.Estimate + second.Estimate;

    public override double StandardError => double.Hypot(first.Error.Size, second.Error.Size);

    public override double Bias => (first.Weight * first.Result.Bias) + (second.Weight * second.Result.Bias);

    public override IReadOnlyList<BootstrapResult> Sources => [first.Result, second.Result];

    public override double Bound(double p)
    {
        double freedom = NoisyError.Sum([first.Error, second.Error]).Freedom;
        double t = double.IsFinite(freedom) ? Student.Quantile(freedom, p) : double.NaN;
        (double a, double b) = (MarginOf(first), MarginOf(second));

        // A margin keeps its sign, since a model's biased interval may leave out its own estimate.
        double unit = Magnitude.Unit(Math.MaxMagnitude(a, b));
        double squares = (a / unit * Math.Abs(a / unit)) + (b / unit * Math.Abs(b / unit));
        return Estimate + (unit * Math.CopySign(Math.Sqrt(Math.Abs(squares)), squares));

        double MarginOf(ComparedSide side) =>
            side.MarginAt(
                double.IsNaN(t + side.Error.Freedom) ? p : Math.Clamp(Student.Cdf(side.Error.Freedom, t), LeastTail, 1 - LeastTail)
            );
    }

    public override double SideOf(double p, double value) => SignOf(Bound(p) - value, first.Rounding + second.Rounding);
}
