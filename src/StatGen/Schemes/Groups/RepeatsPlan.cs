namespace StatGen;

/// <summary>The two ways to see repeated runs of one process.</summary>
/// <param name="Between">Each run is a cluster.</param>
/// <param name="Within">Each run is a stratum.</param>
internal sealed record RepeatedRuns(BootstrapPlan Between, BootstrapPlan Within);

/// <summary>Draws as many runs as there are, and lets the plan of each drawn run resample it.</summary>
internal sealed class RepeatsPlan : BootstrapPlan
{
    private readonly RepeatedRuns _runs;

    public RepeatsPlan(Scheme resolved, SchemeContext context, RepeatedRuns runs)
        : base(resolved, context, LayoutOf(context, runs.Within)) => _runs = runs;

    public override RepeatedRuns Repeats => _runs;

    public override double BlockCount => _runs.Between.BlockCount;

    public override int[] BlockEdges() => _runs.Between.BlockEdges();

    public override Func<int, double> ShareKept() => _runs.Between.ShareKept();

    /// <summary>The runs' means already vary by their own noise, so the replicates hold that noise nearly twice.</summary>
    public override double VarianceOfMean(ReadOnlySpan<double> centred) =>
        _runs.Between.VarianceOfMean(centred) + _runs.Within.VarianceOfMean(centred);

    public override BlockSums SumBlocks(ReadOnlySpan<double> centred) =>
        (_runs.Within.Strata.Any(run => run.Varies) ? _runs.Within : _runs.Between).SumBlocks(centred);

    public override Resample? Population() => _runs.Within.Population();

    public override Sampler CreateSampler()
    {
        (var resample, Stratum[] runs) = (new Resample(Windows, Layout!), _runs.Within.Strata.ToArray());
        Sampler[] samplers = Array.ConvertAll(runs, run => run.Plan.CreateSampler());
        return new(resample, (int replicate, ref RandomStream stream) =>
        {
            (resample.RunCount, resample.Size) = (0, 0);
            for (int place = 0; place < runs.Length; place++)
            {
                int run = stream.NextInt(runs.Length);
                samplers[run].Draw(replicate, ref stream);
                StrataPlan.Append(resample, samplers[run].Resample, runs[run].First);
            }
        });
    }

    /// <summary>There is room for the longest run in every place.</summary>
    private static RunLayout LayoutOf(SchemeContext context, BootstrapPlan within)
    {
        RunLayout[] layouts = [.. within.Strata.Select(run => run.Plan.Layout!)];
        double capacity = (double)layouts.Length * layouts.Max(layout => layout.Capacity);
        if (capacity > Limits.MaxRows)
        {
            throw Guard.Error(
                "ids",
                $"A resample of these runs could hold {capacity:0} windows, and the limit is {Limits.MaxRows}. Cut the longest run."
            );
        }

        int maxRuns = layouts.Length * layouts.Max(layout => Math.Min(2 * layout.MaxRuns, layout.Capacity));
        return RunLayout.UnevenRuns(context.Count, (int)capacity, maxRuns, within.BlockLength);
    }
}
