namespace StatGen;

/// <summary>
/// What only the studentized and BCa intervals need. It runs the statistic again, so it waits until one of them is asked for, unless the
/// statistic reads something that its caller could change by then.
/// </summary>
internal sealed class LaterWork(RunContext context, BootstrapPlan plan, IReplicateRanges ranges, int replicates, ResamplingOptions options)
{
    /// <summary>A jackknife is done unasked only if the run had this many times as many replicates.</summary>
    private const int RunToJackknife = 4;

    private double[][]? _errors;
    private double[]? _accelerations;

    private BoundStatistic Statistic => context.Diagnosis.Statistic;

    private ResamplingOptions Options => options.ForLaterWork();

    /// <summary>Does the work now, as far as that costs little beside the run.</summary>
    /// <param name="replicatesVary">Whether any do. If not, BCa has nothing to correct.</param>
    public void Settle(bool replicatesVary)
    {
        if (Calibration.WhyNoPivots(Statistic, plan) is null)
        {
            StandardErrors();
        }

        if (!replicatesVary)
        {
            _accelerations = new double[Statistic.Outputs];
        }
        else if (ranges is ReplicateRunner && Statistic.Windows.Count <= replicates / RunToJackknife)
        {
            // Only a local run counts: the replicates of a cluster say nothing of what this machine can afford.
            TryJackknife();
        }
    }

    public double[][] StandardErrors() => _errors ??= ranges.StandardErrors(0, replicates, Options);

    public double[] Accelerations()
    {
        if (_accelerations is null && !Statistic.IsSelfContained && HasChanged())
        {
            throw new InvalidOperationException(
                $"{Statistic.Names[0]} reads something that has changed since the run, and BCa has to run it again. "
                    + $"Ask for the BCa interval before the change, or run the bootstrap again."
            );
        }

        return _accelerations ??= Jackknife();
    }

    /// <summary>A statistic that draws random numbers differs from its estimate too, but then also from one call to the next.</summary>
    private bool HasChanged()
    {
        const double Rounding = 1e-9;
        double[] now = Evaluate();
        bool differs = now.Zip(Statistic.Estimate).Any(pair => Math.Abs(pair.First - pair.Second) > Rounding * Math.Abs(pair.Second));
        return differs && now.SequenceEqual(Evaluate());
    }

    private double[] Evaluate() => Statistic.CreateDirectEvaluator(Resample.Whole(Statistic.Windows)).EvaluateOnce(Statistic.Outputs);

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
            return new double[Statistic.Outputs];
        }

        double[][] values = new ReplicateRunner(Statistic, deletions, context.Seed).Replicates(0, deletions.Replicates, Options);
        IEnumerable<double[]> influences = Statistic.Estimate.Zip(values, deletions.Influence);
        return [.. influences.Select(sums => -Bca.Acceleration(new ReplicateSet(sums), Math.Max(1, sums.Length)))];
    }

    /// <summary>From deleting single windows under independent draws, clusters where those are drawn, and blocks otherwise.</summary>
    private double[] Jackknife()
    {
        int n = Statistic.Windows.Count;
        if (n == 1)
        {
            return new double[Statistic.Outputs];
        }

        if (Statistic.Windows.IsGrouped)
        {
            return JackknifeOfGroups();
        }

        var own = new RunContext(Statistic, Options);
        int blockLength = double.IsNaN(plan.BlockLength) ? own.DefaultLength() : Math.Min((int)Math.Round(plan.BlockLength), n - 1);
        int length = plan.IgnoresDependence ? 1 : blockLength;
        JackknifePlan deletion = Deletion.MovingBlock(length).Plan(own);
        double[][] values = new ReplicateRunner(Statistic, deletion, context.Seed).Replicates(0, deletion.Replicates, Options);
        return [.. values.Select(output => Bca.Acceleration(new ReplicateSet(output), (double)n / length / deletion.BlocksEach))];
    }
}
