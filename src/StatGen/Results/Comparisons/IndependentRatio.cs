using MathNet.Numerics.RootFinding;

namespace StatGen;

/// <summary>
/// The bounds of a ratio of two independent estimates, by Fieller's argument: the ratio may be r wherever the first less r times the
/// second may be 0. So the ratio's interval holds 1 just where the difference's holds 0, and neither estimate needs to be positive.
/// </summary>
internal sealed class IndependentRatio(BootstrapResult first, BootstrapResult second) : ContrastEnds
{
    /// <summary>A bound that so many doublings of the first guess do not reach is infinite.</summary>
    private const int MostDoublings = 40;
    private const double Accuracy = 1e-11;

    public override double Estimate => first.Estimate / second.Estimate;

    public override double StandardError => Gap(Estimate).StandardError / Math.Abs(second.Estimate);

    public override double Bias => Gap(Estimate).Bias / Math.Abs(second.Estimate);

    public override IReadOnlyList<BootstrapResult> Sources => [first, second];

    public override double Bound(double p)
    {
        // Were the second known exactly, the bound would lie one such step from the estimate.
        double step = Gap(Estimate).Bound(p) / Math.Abs(second.Estimate);
        if (!double.IsFinite(step) || Estimate + step == Estimate)
        {
            return Estimate + step;
        }

        double steps = 1;
        for (int doubling = 0; Left(steps) > 0; doubling++, steps *= 2)
        {
            if (doubling == MostDoublings)
            {
                return step * double.PositiveInfinity;
            }
        }

        return Estimate + (step * (Brent.TryFindRoot(Left, 0, steps, Accuracy * steps, 200, out double root) ? root : steps));

        double Left(double taken) => Gap(Estimate + (taken * step)).Bound(p) / Math.Abs(second.Estimate) / step;
    }

    public override double SideOf(double p, double value) => Gap(value).SideOf(p, 0);

    /// <summary>The first less a multiple of the second, with the sign that makes it fall as the multiple grows.</summary>
    private IndependentSum Gap(double ratio)
    {
        double sign = second.Estimate < 0 ? -1 : 1;
        return new(new(first, sign), new(second, -sign * ratio));
    }
}
