namespace StatGen;

/// <summary>The delete-d jackknife. With r = n - d windows kept, the variance is r / d times the replicates'.</summary>
internal sealed class DeleteSubsets(int? d) : NamedDeletion
{
    internal override Call Call => new(nameof(Subsets), new CallArgument(nameof(d), d));

    internal override JackknifePlan Plan(SchemeContext context)
    {
        int deleted = Leaving(d ?? Math.Max(1, context.Count / 2), context, nameof(d));
        var subsets = new SubsetDraws(context.Count, deleted, context.Replicates);
        double ratio = (double)(context.Count - deleted) / deleted;
        return new SubsetPlan(new DeleteSubsets(deleted), context.Windows, subsets, deleted)
        {
            SpreadFactor = Math.Sqrt(ratio),
            BiasFactor = ratio,
            Seed = subsets.AreRandom ? context.Seed : null,
            IgnoresDependence = true,
        };
    }

    private sealed class SubsetPlan(Deletion resolved, WindowSet windows, SubsetDraws subsets, int deleted)
        : JackknifePlan(resolved, windows, RunLayout.Runs(windows.Count - deleted, deleted + 1, 1), subsets.Count, blockLength: 1)
    {
        /// <summary>The runs are the gaps between the deleted windows.</summary>
        protected override void Draw(Resample resample, int replicate, ref RandomStream stream)
        {
            subsets.Fill(replicate, ref stream, resample.Starts.AsSpan(1));
            for (int run = 0; run <= deleted; run++)
            {
                resample.Starts[run] += run == 0 ? 0 : 1;
                resample.Lengths[run] = (run < deleted ? resample.Starts[run + 1] : Windows.Count) - resample.Starts[run];
            }
        }
    }
}
