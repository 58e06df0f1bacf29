namespace StatGen;

/// <summary>
/// What only the studentized and BCa intervals need. It runs the statistic again on this machine, so it waits until one of them is asked
/// for, unless the statistic reads something that its caller could change by then.
/// </summary>
/// <param name="statistic">The statistic.</param>
/// <param name="plan">How its replicates were drawn.</param>
/// <param name="options">The resolved options, with the number of replicates that were drawn.</param>
internal sealed class Replay(BoundStatistic statistic, BootstrapPlan plan, ResamplingOptions options)
{
    /// <summary>A jackknife is done unasked only if the run had this many times as many replicates.</summary>
    private const int RunToJackknife = 4;

    private double[]? _accelerations;

    /// <summary>Each replicate's own standard error, for each output; null until they are known.</summary>
    public double[][]? KnownErrors { private get; set; }

    private ResamplingOptions Options => options.ForLaterWork();

    private long Seed => options.Seed!.Value;

    /// <summary>Lets the run's token stop what a result works out when asked, unless an outer call already watches one.</summary>
    public Cancellation Watch() =>
        Cancellation.Watch(Cancellation.Current.CanBeCanceled ? Cancellation.Current : Options.CancellationToken);

    /// <summary>Does the work now, as far as that costs little beside the run.</summary>
    /// <param name="replicatesVary">Whether any do. If not, BCa has nothing to correct.</param>
    /// <param name="isLocal">Whether the run was. The replicates of a cluster say nothing of what this machine can afford.</param>
    public void Settle(bool replicatesVary, bool isLocal)
    {
        if (Calibration.WhyNoPivots(statistic, plan) is null)
        {
            StandardErrors();
        }

        if (!replicatesVary)
        {
            _accelerations = new double[statistic.Outputs];
        }
        else if (isLocal && statistic.Windows.Count <= options.Replicates / RunToJackknife)
        {
            TryJackknife();
        }
    }

    public double[][] StandardErrors() =>
        KnownErrors ??= new ReplicateRunner(statistic, plan, Seed).StandardErrors(0, options.Replicates, Options);

    public double[] Accelerations()
    {
        if (_accelerations is null && !statistic.IsSelfContained && HasChanged())
        {
            throw new InvalidOperationException(
                $"{statistic.Names[0]} reads something that has changed since the run, and BCa has to run it again. "
                    + $"Ask for the BCa interval before the change, or run the bootstrap again."
            );
        }

        return _accelerations ??= Jackknife();
    }

    /// <summary>A statistic that draws random numbers differs from its estimate too, but then also from one call to the next.</summary>
    private bool HasChanged()
    {
        const double Rounding = 1e-9;
        if (Evaluate() is not { } now)
        {
            return true;
        }

        bool differs = now.Zip(statistic.Estimate).Any(pair => Math.Abs(pair.First - pair.Second) > Rounding * Math.Abs(pair.Second));
        return differs && now.SequenceEqual(Evaluate() ?? []);
    }

    /// <summary>Null where it now refuses the data that it once took.</summary>
    private double[]? Evaluate()
    {
        try
        {
            return statistic.CreateDirectEvaluator(Resample.Whole(statistic.Windows)).EvaluateOnce(statistic.Outputs);
        }
        catch (Exception exception) when (Cancellation.IsRefusal(exception))
        {
            return null;
        }
    }

    /// <summary>A statistic may refuse a shorter series. Only a user who asks for BCa should hear of that.</summary>
    private void TryJackknife()
    {
        try
        {
            _accelerations = Jackknife();
        }
        catch (Exception exception) when (Cancellation.IsRefusal(exception))
        {
            _accelerations = null;
        }
    }

    private double[] JackknifeOfGroups()
    {
        var deletions = new GroupDeletions(plan);
        if (deletions.Replicates == 0)
        {
            return new double[statistic.Outputs];
        }

        double[][] values = new ReplicateRunner(statistic, deletions, Seed).Replicates(0, deletions.Replicates, Options);
        IEnumerable<double[]> influences = statistic.Estimate.Zip(values, deletions.Influence);
        return [.. influences.Select(sums => -Bca.Acceleration(new ReplicateSet(sums), Math.Max(1, sums.Length)))];
    }

    /// <summary>From deleting single windows under independent draws, clusters where those are drawn, and blocks otherwise.</summary>
    private double[] Jackknife()
    {
        int n = statistic.Windows.Count;
        if (n == 1)
        {
            return new double[statistic.Outputs];
        }

        if (statistic.Windows.IsGrouped)
        {
            return JackknifeOfGroups();
        }

        var own = new RunContext(statistic, Options);
        int blockLength = double.IsNaN(plan.BlockLength) ? own.DefaultLength() : Math.Min((int)Math.Round(plan.BlockLength), n - 1);
        int length = plan.IgnoresDependence ? 1 : blockLength;
        JackknifePlan deletion = Deletion.MovingBlock(length).Plan(own);
        double[][] values = new ReplicateRunner(statistic, deletion, Seed).Replicates(0, deletion.Replicates, Options);
        return [.. values.Select(output => Bca.Acceleration(new ReplicateSet(output), (double)n / length / deletion.BlocksEach))];
    }
}
