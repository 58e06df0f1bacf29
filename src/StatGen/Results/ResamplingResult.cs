using System.Text;

namespace StatGen;

/// <summary>What the bootstrap, the jackknife and subsampling all tell of one output of a statistic.</summary>
public abstract class ResamplingResult
{
    /// <summary>Null where each replicate is a new series.</summary>
    private readonly WindowSet? _drawnFrom;

    private protected ResamplingResult(RunOutput output, int lostDegreesOfFreedom = 0) =>
        (Distribution, WindowsLeftOut, _drawnFrom) = (
            new(output, lostDegreesOfFreedom),
            output.Plan.Windows.LeftOut,
            output.Plan.Layout is null ? null : output.Plan.Windows
        );

    /// <summary>The name of the statistic, or of this output of it.</summary>
    public string Name => Distribution.Name;

    /// <summary>The statistic's value on the data, T.</summary>
    public double Estimate => Distribution.Estimate;

    /// <summary>
    /// The statistic's value, c, in the population that the replicates come from. It differs from the estimate where the
    /// method weighs the windows unevenly, as moving blocks do, or draws from a model.
    /// </summary>
    public double Centre => Distribution.Centre;

    /// <summary>The estimated bias of the estimate: the replicates' mean minus <see cref="Centre"/>, scaled to the data's size.</summary>
    public double Bias => Distribution.Bias;

    /// <summary>The estimate minus its bias.</summary>
    public double CorrectedEstimate => Estimate - Bias;

    /// <summary>The estimated standard deviation of the estimate.</summary>
    public double StandardError => Distribution.StandardError;

    /// <summary>The square of the standard error.</summary>
    public double Variance => StandardError * StandardError;

    /// <summary>The statistic's value on each resample, in order and unscaled. A failed one keeps its place as NaN.</summary>
    public ReadOnlyMemory<double> Replicates => Distribution.Replicates;

    /// <summary>The number of replicates whose value was not finite. They stay out of every summary.</summary>
    public int FailedReplicates => Set.Failed;

    /// <summary>
    /// The number of windows in which the statistic would have read a gap. They count in neither the estimate nor a replicate.
    /// </summary>
    public int WindowsLeftOut { get; }

    /// <summary>
    /// Reasons for doubt, each with its kind. Asking for an interval or a p-value may add to them, so read them last. A summary or a report
    /// holds only those of the run and of its own interval.
    /// </summary>
    public IReadOnlyList<Warning> Cautions => Remarks.Cautions();

    /// <summary>Facts about the data that the default interval has already allowed for, such as long memory or heavy tails.</summary>
    public IReadOnlyList<Warning> Notes => Distribution.Warnings.ToList().Notes();

    /// <summary>The text of each of the <see cref="Cautions"/>.</summary>
    public IReadOnlyList<string> Warnings => Warning.Texts(Cautions);

    internal ResamplingDistribution Distribution { get; }

    /// <summary>The <see cref="Cautions"/> and the <see cref="Notes"/>.</summary>
    internal IReadOnlyList<Warning> Remarks => [.. Distribution.Warnings.ToList().Union(Distribution.Raised.ToList())];

    /// <summary>The error that a report prints beside the default interval.</summary>
    internal virtual double ShownError => StandardError;

    /// <summary>What follows that error in a report.</summary>
    private protected virtual string NoteOnError => "";

    internal ReplicateSet Set => Distribution.Set;

    /// <summary>How the replicates were made, for the first line of a report.</summary>
    internal abstract Phrase Method { get; }

    /// <summary>The <see cref="Name"/> as a value.</summary>
    internal OutputMention Mention => Distribution.Mention;

    /// <summary>The kind of interval that a report shows.</summary>
    internal abstract string IntervalName { get; }

    /// <summary>The two-sided confidence interval of the kind that suits the method and the statistic.</summary>
    /// <param name="level">The confidence level, between 0 and 1.</param>
    public Interval Interval(double level = 0.95) => Interval(level, Alternative.TwoSided);

    /// <summary>A one- or two-sided confidence interval of the kind that suits the method and the statistic.</summary>
    /// <param name="level">The confidence level, between 0 and 1.</param>
    /// <param name="alternative">Which ends the interval has.</param>
    public Interval Interval(double level, Alternative alternative) => Ask(new(level, alternative), DefaultInterval).Interval;

    /// <summary>
    /// The estimated distribution function of the statistic: the share of replicates at or below a value, once their
    /// spread round the centre has been scaled to the data's size. For a jackknife this is Wu's (1990) histogram.
    /// </summary>
    public double Cdf(double value)
    {
        Guard.NotNaN(value);
        (int below, int tied) = Set.Rank(Distribution.Unscale(value, Centre), Distribution.Rounding);
        return (double)(below + tied) / Set.Count;
    }

    /// <summary>The inverse of <see cref="Cdf"/>, interpolated at rank (B + 1) p: R's type 6.</summary>
    public double Quantile(double p) => Distribution.Rescale(Set.Quantile(Guard.Probability(p)), Centre);

    /// <summary>A few lines for a report: the method, the estimate with its 95% interval, and the warnings.</summary>
    public override string ToString() => $"{Name}: {Method}{Environment.NewLine}{Summary()}";

    /// <summary>The default interval, with the warnings that belong beside it.</summary>
    internal Answer AnswerAt(double level, Alternative alternative = Alternative.TwoSided) =>
        WithCautions(Ask(new(level, alternative), DefaultInterval));

    /// <summary>For another part of the same table, whether its replicates come from the same resamples.</summary>
    internal bool IsDrawnLike(ResamplingResult other) =>
        Replicates.Length == other.Replicates.Length
        && _drawnFrom?.Count == other._drawnFrom?.Count
        && (_drawnFrom?.Choice?.Places).AsSpan().SequenceEqual(other._drawnFrom?.Choice?.Places);

    /// <summary>For work that is done when asked.</summary>
    internal virtual Cancellation Watch() => Cancellation.Watch(Cancellation.Current);

    internal string Summary()
    {
        Answer answer = AnswerAt(0.95);
        var text = new StringBuilder()
            .Append("  estimate        ")
            .AppendLine(Digits.Of(Estimate, ShownError))
            .Append("  standard error  ")
            .Append(Digits.Of(ShownError))
            .AppendLine(NoteOnError)
            .Append("  bias            ")
            .AppendLine(Digits.Of(Bias))
            .Append("  95% interval    ")
            .Append(answer.Interval)
            .Append(", ")
            .Append(IntervalName);
        return answer.Remarks.Lines().Aggregate(text, (lines, line) => lines.AppendLine().Append("  ").Append(line)).ToString();
    }

    /// <summary>
    /// One minus the level at which the default interval just reaches a value. This serves one that is read from the replicates.
    /// </summary>
    internal virtual double TwoSidedTail(double value) => Set.PValue(value, Alternative.TwoSided, Distribution.Rounding);

    private protected abstract Interval DefaultInterval(Tails tails, Question asked);

    /// <summary>Makes an interval, with only the warnings that it raises. Those of the run take work, and may never be read.</summary>
    private protected Answer Ask(Tails tails, Func<Tails, Question, Interval> make)
    {
        using Cancellation watch = Watch();
        var asked = new Question(tails.Level);
        Interval interval = make(tails, asked);
        Distribution.Ties.CheckWidth(interval.Upper - interval.Lower, asked);
        return new(Name, interval, Remember(asked));
    }

    private protected Answer WithCautions(Answer raised) =>
        raised with
        {
            Remarks = [.. Distribution.Warnings.ToList().Union(raised.Remarks)],
        };

    /// <summary>Adds what a question raised to the <see cref="Cautions"/>, and returns it.</summary>
    private protected IReadOnlyList<Warning> Remember(Question asked)
    {
        IReadOnlyList<Warning> raised = asked.Warnings.ToList();
        foreach (Warning warning in raised)
        {
            Distribution.Raised.Add(warning);
        }

        return raised;
    }
}
