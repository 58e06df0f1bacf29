using MathNet.Numerics.Distributions;

namespace StatGen;

/// <summary>The confidence bounds of each <see cref="IntervalMethod"/>, and the p-values that match the default.</summary>
internal sealed class BootstrapBounds(BootstrapResult result, IBootstrapSource source, int output)
{
    private StudentizedPivots? _pivots;

    private StudentizedPivots Pivots => _pivots ??= source.WhyNoGradient is { } reason
        ? throw Guard.Error("method", $"There is no studentized interval for {result.Name}, because {reason}. These methods work: Percentile, WidenedPercentile, Basic, Normal and BCa.")
        : new StudentizedPivots(result, source.StandardErrors(output));

    /// <summary>A model's replicates are spread round the model's own value, and must be moved to the estimate.</summary>
    private double PercentileAnchor => source.Plan.Layout is null ? result.Estimate : result.Centre;

    private Widening Widening => new(source.Plan.Windows.Count / source.Plan.BlockLength, source.Understatement);

    public IntervalMethod DefaultMethod(Alternative alternative)
    {
        if (source.WhyNoGradient is null && !source.RestsOnOneWindow)
        {
            if (Pivots.AreSound)
            {
                return alternative == Alternative.TwoSided ? IntervalMethod.SymmetricStudentized : IntervalMethod.Studentized;
            }

            result.Warn($"The standard error from the gradient is 0 or undefined on the data or on many replicates, so the default interval is the widened percentile, not the studentized one.");
        }

        return double.IsNaN(source.Plan.BlockLength) ? IntervalMethod.Basic : IntervalMethod.WidenedPercentile;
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
        (double lower, double upper) = tails.Between(p => Math.Abs(Bound(method, p, tails.Level, 1) - Bound(method, p, tails.Level, -1)) / 2);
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
        double replicate = isBasic ? result.Centre + ((result.Estimate - value) / result.SpreadFactor)
            : result.SpreadFactor == 1 && PercentileAnchor.Equals(result.Centre) ? value
            : result.Centre + ((value - PercentileAnchor) / result.SpreadFactor);
        double greater = Tail(isBasic ? Alternative.Greater : Alternative.Less), less = Tail(isBasic ? Alternative.Less : Alternative.Greater);
        return alternative switch
        {
            Alternative.Greater => greater,
            Alternative.Less => less,
            _ => Math.Min(1, 2 * Math.Min(greater, less)),
        };

        double Tail(Alternative side) => isBasic ? result.Set.PValue(replicate, side, result.Rounding) : Widening.PValue(result.Set, replicate, side, result.Rounding);
    }

    /// <summary>The bound that the true value lies below with probability p, after moving the quantile behind it by so many of its standard deviations.</summary>
    private double Bound(IntervalMethod method, double p, double level, int shift)
    {
        return method switch
        {
            IntervalMethod.Percentile => Percentile(p),
            IntervalMethod.WidenedPercentile => result.Rescale(Widening.Percentile(result.Set, p, at => Quantile(result.Set, at)), PercentileAnchor),
            IntervalMethod.BCa => BcaBound(Bca.Adjust(p, Bca.MedianBias(result), source.Acceleration(output))),
            IntervalMethod.Basic => result.Reflect(Quantile(result.Set, 1 - p)),
            IntervalMethod.Studentized => Pivots.Bound(Quantile(Pivots.Signed, 1 - p)),
            IntervalMethod.SymmetricStudentized => Pivots.Bound(Math.CopySign(Quantile(Pivots.Absolute, Math.Abs((2 * p) - 1)), 0.5 - p)),
            _ => NormalBound(Normal.InvCDF(0, 1, p), shift),
        };

        double Percentile(double at) => result.Rescale(Quantile(result.Set, at), PercentileAnchor);

        double BcaBound((double At, double Variance) adjusted) => result.Rescale(Quantile(result.Set, adjusted.At, adjusted.Variance), PercentileAnchor);

        double Quantile(ReplicateSet set, double at, double? variance = null) =>
            shift == 0 ? result.EndQuantile(set, at, level) : set.Quantile(at + (shift * Math.Sqrt((variance ?? (at * (1 - at))) / set.Count)));
    }

    private double NormalBound(double z, int shift)
    {
        double error = shift == 0 ? 0 : double.Hypot(z * result.MonteCarloError, result.StandardError / Math.Sqrt(result.Set.Count));
        return result.CorrectedEstimate + (z * result.StandardError) + (shift * error);
    }
}
