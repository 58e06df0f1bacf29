using MathNet.Numerics.Distributions;

namespace StatGen;

/// <summary>The confidence bounds of each <see cref="IntervalMethod"/>, and the p-values that match the default.</summary>
internal sealed class BootstrapBounds(ResamplingDistribution distribution, Calibration calibration, int output)
{
    private StudentizedPivots? _pivots;

    private StudentizedPivots Pivots =>
        _pivots ??= calibration.WhyNoGradient is { } reason
            ? throw Guard.Error(
                "method",
                $"There is no studentized interval for {distribution.Name}, because {reason}. These methods work: Percentile, "
                    + $"WidenedPercentile, Basic, Normal and BCa."
            )
            : new StudentizedPivots(distribution, calibration.StandardErrors(output));

    /// <summary>A model's replicates are spread round the model's own value, and must be moved to the estimate.</summary>
    private double PercentileAnchor => calibration.Plan.Layout is null ? distribution.Estimate : distribution.Centre;

    private Widening Widening => new(calibration.Plan.Windows.Count / calibration.Plan.BlockLength, calibration.Understatement);

    public IntervalMethod DefaultMethod(Alternative alternative)
    {
        if (calibration.WhyNoGradient is null && !calibration.RestsOnOneWindow)
        {
            if (Pivots.AreSound)
            {
                return alternative == Alternative.TwoSided ? IntervalMethod.SymmetricStudentized : IntervalMethod.Studentized;
            }

            distribution.Warnings.Add(
                WarningKind.UnreliableGradient,
                $"The standard error from the gradient is 0 or undefined on the data or on many replicates, "
                    + $"so the default interval is the widened percentile, not the studentized one."
            );
        }

        return double.IsNaN(calibration.Plan.BlockLength) ? IntervalMethod.Basic : IntervalMethod.WidenedPercentile;
    }

    public Interval Interval(Tails tails, IntervalMethod method)
    {
        Interval interval = tails.Between(p => Bound(method, p, tails.Level, shift: 0));
        if (method is IntervalMethod.Studentized or IntervalMethod.SymmetricStudentized)
        {
            Pivots.WarnOfLostErrors();
        }

        return interval;
    }

    /// <summary>Half the change in each end when its quantile moves from one binomial standard deviation below to one above.</summary>
    public (double Lower, double Upper) MonteCarloError(Tails tails, IntervalMethod method)
    {
        (double lower, double upper) = tails.Between(p =>
            Math.Abs(Bound(method, p, tails.Level, 1) - Bound(method, p, tails.Level, -1)) / 2
        );
        return (lower, upper);
    }

    public double PValue(double value, Alternative alternative)
    {
        IntervalMethod method = DefaultMethod(alternative);
        if (method is IntervalMethod.Studentized or IntervalMethod.SymmetricStudentized)
        {
            return Pivots.PValue(value, alternative);
        }

        // The replicate at which the interval's end would be the value. Percentile ends rise with it, and basic ends fall.
        bool isBasic = method == IntervalMethod.Basic;
        double replicate = isBasic
            ? distribution.Centre + ((distribution.Estimate - value) / distribution.SpreadFactor)
            : distribution.Unscale(value, PercentileAnchor);
        double greater = Tail(isBasic ? Alternative.Greater : Alternative.Less),
            less = Tail(isBasic ? Alternative.Less : Alternative.Greater);
        return alternative switch
        {
            Alternative.Greater => greater,
            Alternative.Less => less,
            _ => Math.Min(1, 2 * Math.Min(greater, less)),
        };

        double Tail(Alternative side) =>
            isBasic
                ? distribution.Set.PValue(replicate, side, distribution.Rounding)
                : Widening.PValue(distribution.Set, replicate, side, distribution.Rounding);
    }

    /// <summary>
    /// The bound that the true value lies below with probability p, after moving the quantile behind it by so many of its standard
    /// deviations.
    /// </summary>
    private double Bound(IntervalMethod method, double p, double level, int shift)
    {
        return method switch
        {
            IntervalMethod.Percentile => Percentile(p),
            IntervalMethod.WidenedPercentile => distribution.Rescale(
                Widening.Percentile(distribution.Set, p, at => Quantile(distribution.Set, at)),
                PercentileAnchor
            ),
            IntervalMethod.BCa => BcaBound(Bca.Adjust(p, Bca.MedianBias(distribution), calibration.Acceleration(output))),
            IntervalMethod.Basic => distribution.Reflect(Quantile(distribution.Set, 1 - p)),
            IntervalMethod.Studentized => Pivots.Bound(Quantile(Pivots.Signed, 1 - p)),
            IntervalMethod.SymmetricStudentized => Pivots.Bound(Math.CopySign(Quantile(Pivots.Absolute, Math.Abs((2 * p) - 1)), 0.5 - p)),
            _ => NormalBound(Normal.InvCDF(0, 1, p), shift),
        };

        double Percentile(double at) => distribution.Rescale(Quantile(distribution.Set, at), PercentileAnchor);

        double BcaBound((double At, double Variance) adjusted) =>
            distribution.Rescale(Quantile(distribution.Set, adjusted.At, adjusted.Variance), PercentileAnchor);

        double Quantile(ReplicateSet set, double at, double? variance = null) =>
            shift == 0
                ? distribution.EndQuantile(set, at, level)
                : set.Quantile(at + (shift * Math.Sqrt((variance ?? (at * (1 - at))) / set.Count)));
    }

    private double NormalBound(double z, int shift)
    {
        double error =
            shift == 0 ? 0 : double.Hypot(z * distribution.MonteCarloError, distribution.StandardError / Math.Sqrt(distribution.Set.Count));
        return distribution.Estimate - distribution.Bias + (z * distribution.StandardError) + (shift * error);
    }
}
