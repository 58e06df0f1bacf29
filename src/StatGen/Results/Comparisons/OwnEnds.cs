namespace StatGen;

/// <summary>The bounds of a difference or a ratio that was bootstrapped as a statistic of its own, as that of paired rows is.</summary>
internal sealed class OwnEnds(BootstrapResult result) : ContrastEnds
{
    public override double Estimate => result.Estimate;

    public override double StandardError => result.AdjustedStandardError;

    public override double Bias => result.Bias;

    public override IReadOnlyList<BootstrapResult> Sources => [result];

    public override double Bound(double p) => new ComparedSide(result, 1).MarginAt(p) + Estimate;

    public override double SideOf(double p, double value) => SignOf(Bound(p) - value, result.Distribution.Rounding);
}
