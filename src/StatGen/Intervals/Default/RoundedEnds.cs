namespace StatGen;

/// <summary>The ends for an output of rounded values. Each lies further out by the most that the rounding can have moved it.</summary>
internal sealed class RoundedEnds(IDefaultEnds drawn, double estimate, double rounding) : IDefaultEnds
{
    public double StandardError => drawn.StandardError;

    public double EffectiveSize => drawn.EffectiveSize;

    public double Bias => drawn.Bias;

    public SlowError? Slow => drawn.Slow;

    public Interval? Reach => drawn.Reach is var (lowest, highest) ? new(lowest - rounding, highest + rounding) : null;

    public double Bound(double p, int shift) => drawn.Bound(p, shift) + (Math.Sign(p - 0.5) * rounding);

    public void Warn(double p, double bound, Question asked) => drawn.Warn(p, drawn.Bound(p, 0), asked);

    public double Tail(double value, Alternative alternative) =>
        Math.Abs(value - estimate) <= rounding ? 0.5 : drawn.Tail(value - Math.CopySign(rounding, value - estimate), alternative);
}
