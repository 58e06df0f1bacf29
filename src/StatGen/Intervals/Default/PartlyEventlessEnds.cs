namespace StatGen;

/// <summary>
/// The ends for an output that varies and also rests on a share of no events, as a difference of two rates may. The replicates show the
/// first error and nothing of the second. So an end lies as far out as the root of the sum of the two squared distances.
/// </summary>
internal sealed class PartlyEventlessEnds(IDefaultEnds drawn, EventlessEnds unseen, double estimate) : IDefaultEnds
{
    private const double LeastTail = 1e-15;

    public double StandardError => drawn.StandardError;

    public double EffectiveSize => drawn.EffectiveSize;

    public double Bias => drawn.Bias;

    public SlowError? Slow => drawn.Slow;

    public double Bound(double p, int shift)
    {
        p = Math.Clamp(p, LeastTail, 1 - LeastTail);
        return estimate + (Math.Sign(p - 0.5) * double.Hypot(drawn.Bound(p, shift) - estimate, unseen.Bound(p, shift) - estimate));
    }

    public double Tail(double value, Alternative alternative) => EventlessEnds.Inverse(this, value, alternative);
}
