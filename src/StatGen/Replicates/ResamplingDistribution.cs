namespace StatGen;

/// <summary>One output of a run, before it is summarised.</summary>
internal sealed record RunOutput(
    string Name,
    double Estimate,
    double Centre,
    double[] Replicates,
    ResamplePlan Plan,
    IReadOnlyList<Warning> Warnings
)
{
    /// <inheritdoc cref="StatisticDefinition.Call"/>
    public Call? Call { get; init; }

    /// <inheritdoc cref="BoundStatistic.SmallestSubset"/>
    public Func<int?> SmallestSubset { get; init; } = () => null;

    /// <summary>Whether it uses a share that no window passes, or all do.</summary>
    public Func<bool> RestsOnNoEvents { get; init; } = () => false;

    /// <summary>Whether a stream has rounded its values, which gives its interval a width even if no replicate differs.</summary>
    public bool IsRounded { get; init; }

    /// <summary>Further warnings that take work to find, and are looked for when first read.</summary>
    public Func<IEnumerable<Warning>> Doubts { get; init; } = () => [];

    /// <summary>
    /// Whether its warnings already tell of replicates that failed or are equal, as a forecast's do for all steps at once.
    /// </summary>
    public bool IsDiagnosed { get; init; }
}

/// <summary>The replicates of one output, set beside the estimate whose error they stand for.</summary>
internal sealed class ResamplingDistribution
{
    public ResamplingDistribution(RunOutput output, int lostDegreesOfFreedom = 0)
    {
        (Name, Estimate, Centre, Replicates) = (output.Name, output.Estimate, output.Centre, output.Replicates);
        Mention = new(Name, output.Call);
        SpreadFactor = output.Plan.SpreadFactor;
        Set = new ReplicateSet(output.Replicates);
        Bias = output.Plan.BiasFactor * (Set.Mean - Centre);
        StandardError = SpreadFactor * Set.Deviation * Math.Sqrt((double)Set.Count / (Set.Count - lostDegreesOfFreedom));
        Warnings = new(output.Warnings);
        Ties = new(this, output.Plan.Windows.Series);
        IsDiagnosed = output.IsDiagnosed;
        if (!IsDiagnosed)
        {
            WarnOfReplicates(output);
        }

        Warnings.Defer(output.Doubts);
    }

    public string Name { get; }

    public OutputMention Mention { get; }

    public double Estimate { get; }

    public double Centre { get; }

    public double[] Replicates { get; }

    public ReplicateSet Set { get; }

    public double SpreadFactor { get; }

    public double Bias { get; }

    public double StandardError { get; }

    /// <summary>The warnings of the run. Nothing is added once the result has been handed over.</summary>
    public WarningLog Warnings { get; }

    /// <summary>Those that the intervals and p-values asked for so far have raised. No summary or report reads them.</summary>
    public WarningLog Raised { get; } = new([]);

    public Ties Ties { get; }

    /// <inheritdoc cref="RunOutput.IsDiagnosed"/>
    public bool IsDiagnosed { get; }

    /// <summary>How much the standard error would vary from seed to seed.</summary>
    public double MonteCarloError => StandardError * Math.Sqrt(Math.Max(0, Set.StandardisedMoment(4) - 1) / (4.0 * Set.Count));

    /// <summary>
    /// How far apart two values of the statistic may lie from rounding alone. It stays far below any real spread, however large the values.
    /// </summary>
    public double Rounding
    {
        get
        {
            double lastDigits = 1e-14 * Math.Abs(Set.Mean);
            return Set.AreAllEqual ? lastDigits : Math.Clamp(lastDigits, 1e-10 * Set.Deviation, 1e-4 * Set.Deviation);
        }
    }

    /// <summary>A replicate's scaled distance from the centre, laid off from an anchor.</summary>
    public double Rescale(double replicate, double anchor) =>
        SpreadFactor == 1 && anchor.Equals(Centre) ? replicate : anchor + (SpreadFactor * (replicate - Centre));

    /// <summary>The replicate that <see cref="Rescale"/> would move to this value.</summary>
    public double Unscale(double value, double anchor) =>
        SpreadFactor == 1 && anchor.Equals(Centre) ? value : Centre + ((value - anchor) / SpreadFactor);

    /// <summary>The value that lies as far from the estimate as a replicate does from the centre, on the other side.</summary>
    public double Reflect(double replicate) => Estimate - (SpreadFactor * (replicate - Centre));

    /// <summary>The replicate that <see cref="Reflect"/> would move to this value.</summary>
    public double Unreflect(double value) => Centre + ((Estimate - value) / SpreadFactor);

    private static string CauseOfNoVariation(ResamplePlan plan)
    {
        WindowSet windows = plan.Windows;
        if (Enumerable.Range(0, windows.Series.Columns).All(column => StatGen.Rounding.IsConstant(windows.Column(column))))
        {
            return Invariant.Text(
                $"The data is constant, which proves little: an event that {windows.Represented} independent rows have not shown may still "
                    + $"have a chance of {Math.Min(1, 3.0 / windows.Represented):G2} in each."
            );
        }

        if (plan.Layout?.MeanLength >= windows.Count)
        {
            return "A block is as long as the series.";
        }

        return "The data varies, but the statistic is stuck: on a value that many rows share, on an event that never happened, or at "
            + "its limit, as a drawdown is if returns are in percent. That does not mean that the estimate is exact.";
    }

    private static string CauseOfFailures(int? smallestSubset) =>
        smallestSubset is { } size
            ? Invariant.Text(
                $" The statistic takes a subset that holds {size} window(s) of the data, and a resample that leaves it empty fails."
            )
            : "";

    private void WarnOfReplicates(RunOutput output)
    {
        if (!double.IsFinite(Estimate))
        {
            Warnings.Add(WarningKind.NotFinite, $"The estimate is {Estimate}: the statistic is not finite on the data itself.");
        }

        if (Set.Failed > 0)
        {
            Warnings.Add(
                WarningKind.FailedReplicates,
                $"{Set.Failed} of {Replicates.Length} replicates failed, because the statistic was not finite on them. "
                    + $"They stay out of the standard error and the intervals.{CauseOfFailures(output.SmallestSubset())}"
            );
        }

        if (Set.Count == 1)
        {
            Warnings.Add(WarningKind.TooFewReplicates, $"One replicate cannot show a spread.");
        }
        else if (Set is { AreAllEqual: true, ShowsNothing: false } && output.RestsOnNoEvents())
        {
            Warnings.Add(
                WarningKind.NoVariation,
                $"Every replicate equals {Set.Mean:G6}, because the condition of a share never holds in the data, or always does. "
                    + $"Only a bootstrap's default interval allows for the events that the data may have missed."
            );
        }
        else if (Set is { Count: > 0, ShowsNothing: true })
        {
            Warnings.Add(WarningKind.NoVariation, $"The other replicates are all equal, so they give no default interval and no p-value.");
        }
        else if (Set.AreAllEqual && !output.IsRounded)
        {
            Warnings.Add(
                WarningKind.NoVariation,
                $"Every replicate equals {Set.Mean:G6}, so the standard error is 0 and intervals have no width. "
                    + $"{CauseOfNoVariation(output.Plan)}"
            );
        }
    }
}
