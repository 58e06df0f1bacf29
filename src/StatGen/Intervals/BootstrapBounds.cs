namespace StatGen;

/// <summary>One output's intervals by every <see cref="IntervalMethod"/>, and the p-values that invert its default.</summary>
internal sealed class BootstrapBounds
{
    /// <summary>An estimate this many standard errors from the edge of its range could have got there by noise alone.</summary>
    private const double NearTheEdge = 4;

    private readonly ResamplingDistribution _distribution;
    private readonly Calibration _calibration;
    private readonly int _output;
    private readonly NamedBounds _named;
    private readonly Lazy<DefaultRule> _default;
    private readonly Once<AttainableRange> _range;

    public BootstrapBounds(ResamplingDistribution distribution, Calibration calibration, int output)
    {
        (_distribution, _calibration, _output) = (distribution, calibration, output);
        _named = new(distribution, calibration, output);
        _default = new(() => DefaultRule.Choose(distribution, calibration, output), LazyThreadSafetyMode.PublicationOnly);
        _range = new(() => new(distribution, () => calibration.Extremes(output), calibration.Diagnosis.Statistic.IsCorrelation));
        distribution.Warnings.Defer(() => ReplicateWarnings.For(distribution, calibration, output, _default.Value));
        distribution.Warnings.Defer(() => SlowWarnings.For(calibration.Diagnosis, calibration.Plan, output, Ends?.Slow));
    }

    public IntervalMethod DefaultMethod => _default.Value.Method;

    /// <summary>Null where the default is a named method.</summary>
    public IDefaultEnds? Ends => _default.Value.Ends;

    /// <inheritdoc cref="BootstrapResult.Memory"/>
    public double Memory =>
        _calibration.Plan.IsInTimeOrder ? _calibration.Diagnosis.Memory(_output, _calibration.Plan).Exponent : double.NaN;

    /// <summary>Does now all that would otherwise run the statistic when the default interval is first asked for.</summary>
    public void Settle()
    {
        // Code that reads a series may record each one that it is given, so it is not run again without need.
        const double Outer = 0.005;
        IntervalMethod bounded = Ends is null ? DefaultMethod : IntervalMethod.BoundedPercentile;
        _ = Ends?.Reach;
        _range.Value.Settle(
            mayProbe: !((double[])[Outer, 1 - Outer]).All(p => _range.Value.IsAmongReplicates(_named.Bound(bounded, p, null, 0)))
        );
    }

    public Interval Interval(Tails tails, IntervalMethod method, Question asked)
    {
        if (method == IntervalMethod.Calibrated && DefaultMethod != method)
        {
            asked.Warnings.Add(
                WarningKind.UnsuitedMethod,
                $"There is no calibrated interval for {_distribution.Mention}, because {_default.Value.Refusal}. "
                    + $"It gets its default, {DefaultMethod}."
            );
        }

        if (method == IntervalMethod.TestInversion && DefaultMethod != method)
        {
            asked.Warnings.Add(
                WarningKind.UnsuitedMethod,
                $"Only a regression under a model of its errors or under wild clusters has a test to invert. "
                    + $"{_distribution.Mention} gets its default, {DefaultMethod}."
            );
        }

        Interval interval = tails.Between(p => Bound(method, p, asked, shift: 0));
        if (method is IntervalMethod.Studentized or IntervalMethod.SymmetricStudentized)
        {
            _named.Pivots.Warn(asked);
        }

        return interval;
    }

    /// <summary>The default bound that the true value lies below with probability p.</summary>
    public double DefaultBound(double p) => Bound(DefaultMethod, p, asked: null, shift: 0);

    /// <summary>Half the change in each end when its quantile moves from one binomial standard deviation below to one above.</summary>
    public (double Lower, double Upper) MonteCarloError(Tails tails, IntervalMethod method)
    {
        (double lower, double upper) = tails.Between(p => Math.Abs(Bound(method, p, null, 1) - Bound(method, p, null, -1)) / 2);
        return (lower, upper);
    }

    /// <summary>It is never below 1 / (replicates + 1).</summary>
    public double PValue(double value, Alternative alternative, int replicates)
    {
        if (_distribution.Set.ShowsNothing || !double.IsFinite(_distribution.Estimate))
        {
            return double.NaN;
        }

        WarnOfEdge(value);
        return Tails.PValue(alternative, side => Tail(value, side), replicates);
    }

    private static double OwnEnd(IDefaultEnds ends, double p, Question? asked, int shift)
    {
        double bound = ends.Bound(p, shift);
        if (asked is not null)
        {
            ends.Warn(p, bound, asked);
        }

        return bound;
    }

    private double Tail(double value, Alternative side)
    {
        if (Ends is { } ends)
        {
            return ends.Tail(value, side);
        }

        if (IsOutOfReach(value))
        {
            bool isBelow = value < _distribution.Estimate;
            return isBelow == (side == Alternative.Greater) ? 0 : 1;
        }

        return DefaultMethod == IntervalMethod.BoundedPercentile ? _named.WidenedTail(value, side) : _named.BasicTail(value, side);
    }

    private double Bound(IntervalMethod method, double p, Question? asked, int shift) =>
        method switch
        {
            IntervalMethod.Calibrated or IntervalMethod.TestInversion when Ends is { } ends => OwnEnd(ends, p, asked, shift),
            IntervalMethod.Calibrated or IntervalMethod.TestInversion => Bound(DefaultMethod, p, asked, shift),
            IntervalMethod.BoundedPercentile or IntervalMethod.BoundedBasic => _range.Value.Clamp(_named.Bound(method, p, asked, shift)),
            IntervalMethod.Studentized or IntervalMethod.SymmetricStudentized when !_named.Pivots.HasScale => Bound(
                DefaultMethod,
                p,
                asked,
                shift
            ),
            _ => _named.Bound(method, p, asked, shift),
        };

    private bool IsOutOfReach(double value)
    {
        double within = Ends?.Reach is var (lowest, highest) ? Math.Min(Math.Max(value, lowest), highest) : _range.Value.Clamp(value);
        return Math.Abs(within - value) > _distribution.Rounding;
    }

    /// <summary>No interval holds a value that the statistic cannot pass, so its p-value is small however weak the evidence.</summary>
    private void WarnOfEdge(double value)
    {
        double distance = Math.Abs(_distribution.Estimate - value);
        if (!(distance < NearTheEdge * _distribution.StandardError))
        {
            return;
        }

        // The extremes that were tried only come near the true edge.
        const double Slack = 0.01;
        double beyond = value + (Slack * (value - _distribution.Estimate));
        if (IsOutOfReach(beyond))
        {
            _distribution.Raised.Add(
                WarningKind.NullOnEdge,
                $"The value {value:G4} lies on or past the edge of what {_distribution.Mention} reaches on this data, "
                    + $"as 0 does for a sum of squares. Noise alone moves an estimate away from its edge, so the p-value is too small.",
                "Test the signed quantities that it is made of, as the outputs of one statistic."
            );
        }
    }
}
