namespace StatGen;

/// <summary>
/// A ratio's bounds, which are infinite at any level where the denominator may lie on either side of 0. The ratio may then be as large as
/// any number, with either sign.
/// </summary>
internal sealed class RatioEnds(ContrastEnds ends, BootstrapResult denominator) : ContrastEnds
{
    public override double Estimate => ends.Estimate;

    public override double StandardError => ends.StandardError;

    public override double Bias => ends.Bias;

    public override IReadOnlyList<BootstrapResult> Sources => ends.Sources;

    public override double Bound(double p) => IsOpenAt(p) ? Math.CopySign(double.PositiveInfinity, p - 0.5) : ends.Bound(p);

    public override double SideOf(double p, double value) => IsOpenAt(p) ? Math.Sign(p - 0.5) : ends.SideOf(p, value);

    /// <summary>Whether the bound of this probability is infinite for the denominator's sake.</summary>
    public bool IsOpenAt(double p) => new ComparedSide(denominator, 1).MayChangeSign(p);
}
