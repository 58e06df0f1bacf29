namespace StatGen;

/// <summary>
/// The ends of <see cref="IntervalMethod.Calibrated"/>, as one rising function of Student's t, and the p-values that invert it.
/// </summary>
internal sealed class CalibratedEnds : IDefaultEnds
{
    /// <summary>The share of the replicates' bias by which the end that it points to moves out. The other end stays.</summary>
    private const double BiasShare = 0.6;

    /// <summary>A bias counts only as far as it passes this many of its Monte Carlo errors.</summary>
    private const double BiasNoise = 2;

    private readonly ErrorScale _scale;
    private readonly QuantileCurve? _curve;
    private readonly double _estimate;
    private readonly double _correction;

    /// <summary>How much the correction varies from seed to seed. The replicates enter only through it.</summary>
    private readonly double _noise;

    /// <param name="distribution">The output's replicates.</param>
    /// <param name="scale">Its error to first order.</param>
    /// <param name="curve">Its values along that error, for an output made of quantiles alone.</param>
    public CalibratedEnds(ResamplingDistribution distribution, ErrorScale scale, QuantileCurve? curve)
    {
        (_scale, _curve, _estimate) = (scale, curve, distribution.Estimate);
        double noise = distribution.StandardError / Math.Sqrt(distribution.Set.Count);
        double plainBias = Math.Clamp(Math.Abs(distribution.Bias) - (BiasNoise * noise), 0, scale.StandardError);
        _correction = curve is null ? -Math.CopySign(BiasShare * plainBias, distribution.Bias) : 0;
        _noise = _correction == 0 ? 0 : BiasShare * noise;
    }

    public double[] Reach => _curve is null ? [] : [_curve.At(double.NegativeInfinity), _curve.At(double.PositiveInfinity)];

    public double Bound(double p, int shift)
    {
        double t = Student.Quantile(_scale.Freedom, p);
        return At(t) + (shift * _noise * ShareOfCorrection(t));
    }

    public double Tail(double value, Alternative alternative)
    {
        // The value is ruled out by a lower bound above it, or by an upper bound below it.
        double sign = alternative == Alternative.Greater ? 1 : -1;
        double t = Threshold.Last(t => sign * At(sign * t) <= sign * value);
        return Student.Cdf(_scale.Freedom, t);
    }

    /// <summary>It sets in by degrees, so that the bounds pass through the estimate without a leap.</summary>
    private double ShareOfCorrection(double t) => t * _correction > 0 ? Math.Min(1, Math.Abs(t)) : 0;

    private double At(double t)
    {
        double distance = _scale.Bend(t);
        double correction = _correction * ShareOfCorrection(t);
        return _curve?.At(distance) ?? (_estimate + (distance * _scale.StandardError) + correction);
    }
}
