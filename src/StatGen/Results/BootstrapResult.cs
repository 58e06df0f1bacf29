namespace StatGen;

/// <summary>The bootstrap distribution of one output of a statistic, and what follows from it.</summary>
/// <remarks>It keeps the data and the statistic, because some intervals are worked out when first asked for. It never changes.</remarks>
public sealed class BootstrapResult : ResamplingResult
{
    private readonly string _method;

    internal BootstrapResult(RunOutput output, Calibration calibration, int position, long seed, string method)
        : base(output, lostDegreesOfFreedom: 1)
    {
        (Calibration, Seed, _method) = (calibration, seed, method);
        Bounds = new BootstrapBounds(Distribution, calibration, position);
    }

    /// <summary>The seed that repeats this run, whether it was given or drawn.</summary>
    public long Seed { get; }

    /// <summary>The scheme, with whatever was left out filled in.</summary>
    public Scheme Scheme => IsOfBatches ? Scheme.CircularBlock((int)Math.Min(BlockLength, int.MaxValue)) : Calibration.Plan.Resolved;

    /// <summary>The mean length of a block in windows: 1 for independent draws, and NaN for a model.</summary>
    public double BlockLength =>
        IsOfBatches ? Math.Round(Calibration.Plan.BlockLength * Calibration.Plan.Windows.EachRepresents) : Calibration.Plan.BlockLength;

    /// <summary>
    /// The method behind <see cref="ResamplingResult.Interval(double)"/>. One-sided bounds and p-values follow the same rule.
    /// </summary>
    public IntervalMethod DefaultIntervalMethod => Bounds.DefaultMethod;

    /// <summary>
    /// How much <see cref="ResamplingResult.StandardError"/> would vary from seed to seed, as a standard deviation: se sqrt((kurtosis - 1)
    /// / (4 B)).
    /// </summary>
    public double MonteCarloError => Distribution.MonteCarloError;

    /// <summary>
    /// The standard error behind the default interval. It also allows for the dependence that blocks cut, and for long memory,
    /// where <see cref="ResamplingResult.StandardError"/> is the spread of the replicates alone. Under a model the two are the same.
    /// </summary>
    public double AdjustedStandardError => Bounds.Ends?.StandardError ?? StandardError;

    /// <summary>
    /// How many independent windows would give the <see cref="AdjustedStandardError"/>. It is NaN under a model, and for a statistic that
    /// depends on the order of the rows, such as a drawdown.
    /// </summary>
    public double EffectiveSize => Bounds.Ends?.EffectiveSize ?? double.NaN;

    /// <summary>
    /// The estimated memory d of what moves the statistic: near 0 where dependence fades quickly, and towards a half where the series
    /// wanders on every time scale. It leans to 0 as far as the data leaves that open. It is NaN where the rows come in groups.
    /// </summary>
    public double Memory => Bounds.Memory;

    internal override double ShownError => AdjustedStandardError;

    private protected override string NoteOnError =>
        (Bounds.Ends is null ? "" : ", adjusted")
        + (double.IsFinite(EffectiveSize) ? Invariant.Text($"; effective size {EffectiveSize:0}") : "");

    /// <summary>A stream draws whole batches, but its blocks are reported in windows like any others.</summary>
    private bool IsOfBatches => Calibration.Plan.Windows.Series.Batching is not null;

    internal Calibration Calibration { get; }

    internal BootstrapBounds Bounds { get; }

    internal override Phrase Method => $"{_method}, {Scheme}, {Replicates.Length} replicates, seed {Seed}";

    internal override string IntervalName =>
        DefaultIntervalMethod switch
        {
            IntervalMethod.Calibrated => "calibrated",
            IntervalMethod.TestInversion => "test inversion",
            IntervalMethod.BoundedPercentile => "bounded percentile",
            _ => "bounded basic",
        };

    /// <summary>A confidence interval by a method of your choice.</summary>
    /// <param name="level">The confidence level, between 0 and 1.</param>
    /// <param name="method">How the interval is made.</param>
    /// <param name="alternative">Which ends the interval has.</param>
    /// <exception cref="ArgumentException">A studentized interval is asked for where the statistic or the scheme has
    /// none.</exception>
    public Interval Interval(double level, IntervalMethod method, Alternative alternative = Alternative.TwoSided) =>
        Ask(new(level, alternative), method).Interval;

    /// <summary>How much each end of a two-sided interval would vary from seed to seed, as a standard deviation.</summary>
    /// <param name="level">The confidence level, between 0 and 1.</param>
    /// <param name="method">How the interval is made; left out, <see cref="DefaultIntervalMethod"/>.</param>
    public (double Lower, double Upper) IntervalMonteCarloError(double level = 0.95, IntervalMethod? method = null) =>
        Bounds.MonteCarloError(new Tails(level, Alternative.TwoSided), Guard.Defined(method ?? DefaultIntervalMethod));

    /// <summary>
    /// The p-value for the hypothesis that the true value is <paramref name="value"/>. It matches the default interval: it is below
    /// 0.05 where the 95% interval leaves the value out. It is never below 1 / (B + 1).
    /// </summary>
    /// <param name="value">The value under the null hypothesis.</param>
    /// <param name="alternative">Where the true value lies if the hypothesis is false.</param>
    public double PValue(double value = 0, Alternative alternative = Alternative.TwoSided) =>
        Bounds.PValue(Guard.Finite(value), Guard.Defined(alternative), Set.Count);

    internal override Cancellation Watch() => Calibration.Replay.Watch();

    internal override double TwoSidedTail(double value) => Bounds.PValue(value, Alternative.TwoSided, replicates: int.MaxValue - 1);

    /// <summary>A two-sided interval by a named method, with the warnings that belong beside it.</summary>
    internal Answer AnswerAt(double level, IntervalMethod method)
    {
        Answer answer = WithCautions(Ask(new(level, Alternative.TwoSided), method));
        return method == DefaultIntervalMethod || method is IntervalMethod.Calibrated or IntervalMethod.TestInversion
            ? answer
            : answer with
            {
                Remarks = [.. answer.Remarks.Select(SlowWarnings.ForNamed)],
            };
    }

    private protected override Interval DefaultInterval(Tails tails, Question asked) => Bounds.Interval(tails, Bounds.DefaultMethod, asked);

    private Answer Ask(Tails tails, IntervalMethod method) =>
        Ask(tails, (_, asked) => Bounds.Interval(tails, Guard.Defined(method), asked));
}
