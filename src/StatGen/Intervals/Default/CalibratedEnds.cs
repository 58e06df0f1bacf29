using MathNet.Numerics.Distributions;

namespace StatGen;

/// <summary>
/// The ends of <see cref="IntervalMethod.Calibrated"/>, as one rising function of Student's t, and the p-values that invert it. The
/// <see cref="ErrorScale"/> says how many standard errors an end lies away. The end is the farther of two values that the statistic takes
/// so far out: on the tilted data, and among the replicates. The tilt reaches past the replicates, and the replicates see what the
/// influence cannot, such as a pole, a corner or the far side of a quantile.
/// </summary>
internal sealed class CalibratedEnds : IDefaultEnds
{
    /// <summary>A bias counts only as far as it passes this many of its Monte Carlo errors.</summary>
    private const double BiasNoise = 2;

    /// <summary>Replicates that spread so many times as far as the influence explains give the standard error that is reported.</summary>
    private const double MostUnexplained = 2;

    /// <summary>An influence with no more values than this is that of a few quantiles or counts.</summary>
    private const int MostSteps = 8;

    private readonly ResamplingDistribution _distribution;
    private readonly ErrorScale _scale;
    private readonly Tuning _tuning;
    private readonly double _limit;
    private readonly bool _isCoefficient;

    /// <summary>The normal quantile of the share of the replicates below the centre.</summary>
    private readonly double _medianBias;

    /// <summary>The same in standard errors of the estimate, less what noise explains.</summary>
    private readonly double _bias;

    /// <summary>The standard error, in standard deviations of the replicates.</summary>
    private readonly double _inReplicates;
    private readonly Func<double, double>?[] _paths = new Func<double, double>[2];

    /// <summary>For an output with no influence, whose scale is in units of the replicates' own standard error.</summary>
    public CalibratedEnds(ResamplingDistribution distribution, Diagnosis diagnosis, ErrorScale scale)
    {
        (_distribution, _scale, _tuning, _isCoefficient) = (distribution, scale, diagnosis.Tuning, diagnosis.Statistic.IsUnbounded);
        _medianBias = double.IsFinite(distribution.Centre) && distribution.Set.Count > 0 ? Bca.MedianBias(distribution, asked: null) : 0;
        _bias = Math.CopySign(Math.Max(0, Math.Abs(_medianBias) - (BiasNoise * NoiseAt(0))), _medianBias) * distribution.SpreadFactor;
        _inReplicates = scale.StandardError * distribution.SpreadFactor;
        StandardError = scale.StandardError * distribution.StandardError;

        // An estimate that is itself out of range gets a warning, and its interval must still hold it.
        _limit = diagnosis.Statistic.IsCorrelation && Math.Abs(distribution.Estimate) < 1 ? 1 : double.MaxValue;
    }

    /// <param name="distribution">The output's replicates.</param>
    /// <param name="diagnosis">The statistic on the data.</param>
    /// <param name="scale">The error of the influence's mean.</param>
    /// <param name="output">The output's position.</param>
    /// <param name="drawn">The blocks that the replicates were drawn with.</param>
    public CalibratedEnds(ResamplingDistribution distribution, Diagnosis diagnosis, ErrorScale scale, int output, BootstrapPlan drawn)
        : this(distribution, diagnosis, scale)
    {
        (BoundStatistic statistic, SeriesProfile profile) = (diagnosis.Statistic, diagnosis.Output(output, drawn.Period)!);
        double[] influence = Stratum.CentredIn(drawn.Strata, profile.Values);
        double error = scale.StandardError / profile.Deviation;
        double ofReplicates = Math.Sqrt(drawn.VarianceOfMean(influence));
        double ofIndependent = Math.Sqrt(Reductions.Dot(influence, influence)) / influence.Length;
        _inReplicates = error / ofReplicates * distribution.SpreadFactor;

        // A jackknife shows which way each window moves a quantile, but hardly how far. Verbs do not see a changing count of windows.
        double fromReplicates = distribution.StandardError * error / ofReplicates;
        bool isExplained = statistic.HasInfluence(output) && !(fromReplicates > MostUnexplained * scale.StandardError);
        StandardError = _isCoefficient || isExplained ? scale.StandardError : fromReplicates;
        double independentError = statistic.GroupSize == 1 ? StandardError * ofIndependent / error : statistic.IndependentError(output);
        independentError = statistic.WithinBatches?[output].IndependentError ?? independentError;
        EffectiveSize = statistic.Windows.Represented * Math.Pow(independentError / StandardError, 2);
        var direction = new Direction(influence, CellsOf(drawn), scale.Slow.Shift);
        foreach (int side in _tuning.Paths.Tilt ? (int[])[-1, 1] : [])
        {
            _paths[(side + 1) / 2] = _isCoefficient
                ? t => distribution.Estimate + (side * Distance(side, t) * StandardError)
                : PathOn(side);
        }

        // A tilt between two values cannot take a median past a quartile.
        // So past the usual levels, a shift of the data's level is tried too.
        Func<double, double> PathOn(int side)
        {
            var tilted = new TiltedPath(statistic, output, direction, side, scale.Freedom, t => MoveAt(side, t));
            var shifted = new Once<TiltedPath?>(() =>
                influence.Distinct().Skip(MostSteps).Any() || (direction.Shift ?? LevelShift(diagnosis, output, drawn)) is not { } shift
                    ? null
                    : new(statistic, output, new(influence, direction.Cells, shift), side, scale.Freedom, t =>
                        (0, Distance(side, t) * error)
                    )
            );
            return t => t > tilted.UsualReach && shifted.Value is { } far ? Farther(side, tilted.At(t), far.At(t)) : tilted.At(t);
        }

        (double, double) MoveAt(int side, double t) =>
            ((Distance(side, t) - (t * scale.Slow.Share)) * error / ofIndependent, t * scale.Slow.Share * error);
    }

    public double StandardError { get; }

    public double EffectiveSize { get; } = double.NaN;

    public double Bias => -_bias;

    public SlowError? Slow => _paths[0] is null ? null : _scale.Slow;

    public Interval? Reach => new(At(-double.MaxValue, 0), At(double.MaxValue, 0));

    private double Shortfall => _scale.Slow.Shortfall == 0 ? 0 : _scale.Slow.Shortfall / _scale.StandardError;

    public double Bound(double p, int shift) =>
        _distribution.Set.ShowsNothing ? double.NaN : At(Student.Quantile(_scale.Freedom, p), shift);

    public void Warn(double p, double bound, Question asked)
    {
        // Where the tilt turns back short of the last replicate, that replicate is a wall which more of them would move.
        (int place, ReplicateSet set) = (p < 0.5 ? 0 : 1, _distribution.Set);
        if (_paths[place] is not { } path)
        {
            set.EndQuantile(p, asked);
        }
        else if (bound == set.Quantile(place) && Math.Sign(p - 0.5) * (bound - path(double.MaxValue)) > _distribution.Rounding)
        {
            set.EndQuantile(place, asked);
        }
    }

    public double Tail(double value, Alternative alternative)
    {
        // The value is ruled out by a lower bound above it, or by an upper bound below it.
        double sign = alternative == Alternative.Greater ? 1 : -1;
        ReplicateSet sorted = _distribution.Set.Sorted();
        double t = Threshold.Last(t => sign * At(sign * t, 0, sorted) <= (sign * value) + _distribution.Rounding);
        return Student.Cdf(_scale.Freedom, t);
    }

    private static double Farther(int side, double a, double b) => side > 0 ? double.MaxNumber(a, b) : double.MinNumber(a, b);

    private static double[]? LevelShift(Diagnosis diagnosis, int output, BootstrapPlan plan)
    {
        SlowSource[] sources = diagnosis.Sources(output, plan.Period);
        return SlowSource.Shift(sources, Array.ConvertAll(sources, source => source.Slope * source.Slope));
    }

    private static int[]? CellsOf(BootstrapPlan plan) =>
        plan switch
        {
            { Strata.Count: > 1 } => [.. plan.Strata.SelectMany((stratum, number) => Enumerable.Repeat(number, stratum.Count))],
            { Period: > 1 } => [.. Enumerable.Range(0, plan.Windows.Count).Select(window => plan.Windows.TimeOf(window) % plan.Period)],
            _ => null,
        };

    /// <summary>The Monte Carlo error of a quantile less a multiple of the median, which come from the same replicates.</summary>
    private double NoiseOfBoth(double z, double ofMedian)
    {
        (double p, double own) = (Normal.CDF(0, 1, -Math.Abs(z)), NoiseAt(z));
        return Math.Sqrt((own * own) + (ofMedian * ofMedian) - (2 * own * ofMedian * Math.Sqrt(p / (1 - p))));
    }

    /// <summary>The Monte Carlo error of the replicates' quantile so many standard deviations out, in those.</summary>
    private double NoiseAt(double z)
    {
        double p = Math.Max(Normal.CDF(0, 1, -Math.Abs(z)), 1.0 / _distribution.Set.Count);
        return Math.Sqrt(p * (1 - p) / _distribution.Set.Count) / Normal.PDF(0, 1, Normal.InvCDF(0, 1, Math.Min(p, 0.5)));
    }

    /// <summary>In standard errors. The bias sets in by degrees, so that the bounds pass through the estimate without a leap.</summary>
    private double Distance(int side, double t) =>
        (t * StretchOf(side)) + (((_tuning.BiasFactor * Math.Max(0, side * _bias)) + Math.Max(0, side * Shortfall)) * Math.Min(1, t));

    /// <summary>The end at a t, after moving what it takes from the replicates by so many Monte Carlo errors.</summary>
    private double At(double t, int shift, ReplicateSet? sorted = null)
    {
        int side = t < 0 ? -1 : 1;
        double noiseOfBias =
            shift != 0 && side * _medianBias > NoiseAt(0) ? _tuning.BiasFactor * NoiseAt(0) * _distribution.SpreadFactor : 0;
        double moved = Math.Max(0, Math.Abs(t) + (side * shift * noiseOfBias / StretchOf(side)));
        double end = _paths[(side + 1) / 2]?.Invoke(moved) ?? _distribution.Estimate;
        if (t != 0 && _tuning.Paths.Replicates)
        {
            double z = _medianBias + (side * AmongReplicates(side, Math.Abs(t)));
            z += shift == 0 ? 0 : shift * NoiseOfBoth(z, NoiseAt(0) + (noiseOfBias * _inReplicates));
            double replicate = (sorted ?? _distribution.Set).QuantileOrStep(Normal.CDF(0, 1, z), side);
            end = Farther(side, end, replicate);
        }

        return Math.Clamp(end, -_limit, _limit);
    }

    /// <summary>
    /// In standard deviations of the replicates. Those of a coefficient also vary with the design, which its t has already paid for, so
    /// only their plain percentiles count.
    /// </summary>
    private double AmongReplicates(int side, double t) =>
        _isCoefficient
            ? -Normal.InvCDF(0, 1, Student.Cdf(_scale.Freedom, -t)) * Math.Min(_distribution.SpreadFactor, _inReplicates)
            : Distance(side, t) * _inReplicates;

    private double StretchOf(int side) => side > 0 ? _scale.Above : _scale.Below;
}
