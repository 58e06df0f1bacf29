using System.Text;

namespace StatGen;

/// <summary>One output of a run, before it is summarised.</summary>
internal sealed record RunOutput(string Name, double Estimate, double Centre, double[] Replicates, ResamplePlan Plan, IReadOnlyList<string> Warnings);

/// <summary>What the bootstrap, the jackknife and subsampling all tell of one output of a statistic.</summary>
public abstract class ResamplingResult
{
    private readonly List<string> _warnings;

    private protected ResamplingResult(RunOutput output, int lostDegreesOfFreedom = 0)
    {
        (Name, Estimate, Centre, Replicates, SpreadFactor) = (output.Name, output.Estimate, output.Centre, output.Replicates, output.Plan.SpreadFactor);
        Set = new ReplicateSet(output.Replicates);
        Bias = output.Plan.BiasFactor * (Set.Mean - Centre);
        StandardError = SpreadFactor * Set.Deviation * Math.Sqrt((double)Set.Count / (Set.Count - lostDegreesOfFreedom));
        _warnings = [.. output.Warnings];
        WarnOfReplicates();
    }

    /// <summary>The name of the statistic, or of this output of it.</summary>
    public string Name { get; }

    /// <summary>The statistic's value on the data, T.</summary>
    public double Estimate { get; }

    /// <summary>
    /// The statistic's value, c, in the population that the replicates come from. It differs from the estimate where the
    /// method weighs the windows unevenly, as moving blocks do, or draws from a model.
    /// </summary>
    public double Centre { get; }

    /// <summary>The estimated bias of the estimate: the replicates' mean minus <see cref="Centre"/>, scaled to the data's size.</summary>
    public double Bias { get; }

    /// <summary>The estimate minus its bias.</summary>
    public double CorrectedEstimate => Estimate - Bias;

    /// <summary>The estimated standard deviation of the estimate.</summary>
    public double StandardError { get; }

    /// <summary>The square of the standard error.</summary>
    public double Variance => StandardError * StandardError;

    /// <summary>The statistic's value on each resample, in order and unscaled. A failed one keeps its place as NaN.</summary>
    public ReadOnlyMemory<double> Replicates { get; }

    /// <summary>The number of replicates whose value was not finite. They stay out of every summary.</summary>
    public int FailedReplicates => Set.Failed;

    /// <summary>Reasons for doubt, in plain words. Asking for an interval may add to them, so read them last.</summary>
    public IReadOnlyList<string> Warnings
    {
        get
        {
            lock (_warnings)
            {
                return [.. _warnings];
            }
        }
    }

    internal ReplicateSet Set { get; }

    internal double SpreadFactor { get; }

    /// <summary>How far apart two values of the statistic may lie from rounding alone. It stays far below any real spread, however large the values.</summary>
    internal double Rounding => Set.AreAllEqual ? 1e-14 * Math.Abs(Set.Mean) : Math.Clamp(1e-14 * Math.Abs(Set.Mean), 1e-10 * Set.Deviation, 1e-4 * Set.Deviation);

    /// <summary>How the replicates were made, for the first line of a report.</summary>
    internal abstract string Method { get; }

    /// <summary>The kind of interval that a report shows.</summary>
    private protected abstract string IntervalName { get; }

    /// <summary>The two-sided confidence interval of the kind that suits the method and the statistic.</summary>
    /// <param name="level">The confidence level, between 0 and 1.</param>
    public Interval Interval(double level = 0.95) => Interval(level, Alternative.TwoSided);

    /// <summary>A one- or two-sided confidence interval of the kind that suits the method and the statistic.</summary>
    /// <param name="level">The confidence level, between 0 and 1.</param>
    /// <param name="alternative">Which ends the interval has.</param>
    public Interval Interval(double level, Alternative alternative) => DefaultInterval(new Tails(level, alternative));

    /// <summary>
    /// The estimated distribution function of the statistic: the share of replicates at or below a value, once their
    /// spread round the centre has been scaled to the data's size. For a jackknife this is Wu's (1990) histogram.
    /// </summary>
    public double Cdf(double value)
    {
        Guard.NotNaN(value);
        (int below, int tied) = Set.Rank(SpreadFactor == 1 ? value : Centre + ((value - Centre) / SpreadFactor), Rounding);
        return (double)(below + tied) / Set.Count;
    }

    /// <summary>The inverse of <see cref="Cdf"/>, interpolated at rank (B + 1) p: R's type 6.</summary>
    public double Quantile(double p) => Rescale(Set.Quantile(Guard.Probability(p)), Centre);

    /// <summary>A few lines for a report: the method, the estimate with its 95% interval, and the warnings.</summary>
    public override string ToString() => $"{Name}: {Method}{Environment.NewLine}{Summary()}";

    internal void Warn(FormattableString message)
    {
        string text = FormattableString.Invariant(message);
        lock (_warnings)
        {
            if (!_warnings.Contains(text))
            {
                _warnings.Add(text);
            }
        }
    }

    /// <summary>A quantile for the end of an interval, with a warning where there are too few replicates to find it.</summary>
    internal double EndQuantile(ReplicateSet set, double p, double level)
    {
        if (set.RestsOnLast(p))
        {
            Warn($"An end of the {100 * level:0.###}% interval rests on the most extreme of {set.Count} replicates, so the interval may be too short. It needs more replicates.");
        }

        return set.Quantile(p);
    }

    /// <summary>A replicate's scaled distance from the centre, laid off from an anchor.</summary>
    internal double Rescale(double replicate, double anchor) =>
        SpreadFactor == 1 && anchor.Equals(Centre) ? replicate : anchor + (SpreadFactor * (replicate - Centre));

    /// <summary>The value that lies as far from the estimate as a replicate does from the centre, on the other side.</summary>
    internal double Reflect(double replicate) => Estimate - (SpreadFactor * (replicate - Centre));

    internal string Summary()
    {
        var text = new StringBuilder()
            .Append("  estimate        ").AppendLine(Digits.Of(Estimate, StandardError))
            .Append("  standard error  ").AppendLine(Digits.Of(StandardError))
            .Append("  bias            ").AppendLine(Digits.Of(Bias))
            .Append("  95% interval    ").Append(Interval()).Append(", ").Append(IntervalName);
        return Warnings.Aggregate(text, (lines, warning) => lines.AppendLine().Append("  warning: ").Append(warning)).ToString();
    }

    private protected abstract Interval DefaultInterval(Tails tails);

    private void WarnOfReplicates()
    {
        if (!double.IsFinite(Estimate))
        {
            Warn($"The estimate is {Estimate}: the statistic is not finite on the data itself.");
        }

        if (Set.Failed > 0)
        {
            Warn($"{Set.Failed} of {Replicates.Length} replicates failed, because the statistic was not finite on them. They stay out of the standard error and the intervals.");
        }

        if (Set.Count == 1)
        {
            Warn($"One replicate cannot show a spread.");
        }
        else if (Set.AreAllEqual)
        {
            Warn($"Every replicate equals {Set.Mean:G6}, so the standard error is 0 and intervals have no width. The data may be constant, or a block as long as the series.");
        }
    }
}
