using MathNet.Numerics.Distributions;

namespace StatGen;

/// <summary>The confidence bounds of the textbook methods, which are read from the replicates.</summary>
internal sealed class NamedBounds(ResamplingDistribution distribution, Calibration calibration, int output)
{
    private readonly Lazy<double> _ownUnderstatement = new(() => calibration.UnderstatementOf(output));
    private StudentizedPivots? _pivots;

    public StudentizedPivots Pivots =>
        _pivots ??= calibration.WhyNoGradient is { } reason
            ? throw Guard.Error(
                "method",
                $"There is no studentized interval for {distribution.Name}, because {reason}. These methods work: "
                    + $"Percentile, WidenedPercentile, Basic, Normal and BCa."
            )
            : new StudentizedPivots(distribution, calibration.StandardErrors(output));

    /// <summary>A model's replicates are spread round the model's own value, and must be moved to the estimate.</summary>
    private double PercentileAnchor => calibration.Plan.Layout is null ? distribution.Estimate : distribution.Centre;

    /// <summary>The default's widening, in which the outputs beside this one play no part.</summary>
    private Widening OwnWidening => WideningFor(_ownUnderstatement.Value);

    /// <summary>The probability at which the widened percentile of one side reaches a value.</summary>
    public double WidenedTail(double value, Alternative alternative)
    {
        Alternative tail = alternative == Alternative.Greater ? Alternative.Less : Alternative.Greater;
        return OwnWidening.PValue(distribution.Set, distribution.Unscale(value, PercentileAnchor), tail, distribution.Rounding);
    }

    /// <summary>The same for the basic bound, which falls as the replicate behind it rises.</summary>
    public double BasicTail(double value, Alternative alternative) =>
        distribution.Set.PValue(distribution.Unreflect(value), alternative, distribution.Rounding);

    /// <summary>
    /// The bound that the true value lies below with probability p, after moving the quantile behind it by so many of its standard
    /// deviations.
    /// </summary>
    public double Bound(IntervalMethod method, double p, Question? asked, int shift)
    {
        return method switch
        {
            IntervalMethod.Percentile => Percentile(p),
            IntervalMethod.WidenedPercentile => Widened(WideningFor(calibration.Understatement)),
            IntervalMethod.BoundedPercentile => Widened(OwnWidening),
            IntervalMethod.BCa => BcaBound(Bca.Adjust(p, Bca.MedianBias(distribution, asked), calibration.Acceleration(output))),
            IntervalMethod.Basic or IntervalMethod.BoundedBasic => distribution.Reflect(Quantile(distribution.Set, 1 - p)),
            IntervalMethod.Studentized => Pivots.Bound(Quantile(Pivots.Signed, 1 - p)),
            IntervalMethod.SymmetricStudentized => Pivots.Bound(Math.CopySign(Quantile(Pivots.Absolute, Math.Abs((2 * p) - 1)), 0.5 - p)),
            _ => NormalBound(Normal.InvCDF(0, 1, p), shift),
        };

        double Percentile(double at) => distribution.Rescale(Quantile(distribution.Set, at), PercentileAnchor);

        double Widened(Widening widening) =>
            distribution.Rescale(widening.Percentile(distribution.Set, p, at => Quantile(distribution.Set, at)), PercentileAnchor);

        double BcaBound((double At, double Variance) adjusted) =>
            distribution.Rescale(Quantile(distribution.Set, adjusted.At, adjusted.Variance), PercentileAnchor);

        double Quantile(ReplicateSet set, double at, double? variance = null) =>
            shift == 0 ? set.EndQuantile(at, asked) : set.Quantile(at + (shift * Math.Sqrt((variance ?? (at * (1 - at))) / set.Count)));
    }

    private Widening WideningFor(double understatement) => new(calibration.Plan.BlockCount, understatement * calibration.Plan.CentringLoss);

    private double NormalBound(double z, int shift)
    {
        double error =
            shift == 0 ? 0 : double.Hypot(z * distribution.MonteCarloError, distribution.StandardError / Math.Sqrt(distribution.Set.Count));
        return distribution.Estimate - distribution.Bias + (z * distribution.StandardError) + (shift * error);
    }
}
