using System.Runtime.CompilerServices;

namespace StatGen.Hypotheses;

/// <summary>The model confidence set by the range statistic: the model that another beats by the largest t ratio leaves first.</summary>
internal static class ModelElimination
{
    public static ConfidenceSetResult Run(Candidates models, Scheme? scheme, ResamplingOptions? options)
    {
        if (models.Count < 2)
        {
            throw Guard.Error("losses", $"losses has 1 column, but a confidence set needs at least 2 models.");
        }

        int best = Enumerable.Range(0, models.Count).MinBy(models.MeanLoss);
        var table = new LossTable(models.Columns(), best, outputs: models.Count, scheme, options);
        var pairs = new ModelPairs(table, models.Count);

        // If a beats b and b beats c, a beats c by at least the smaller of the two t ratios, but for the correction of their
        // standard errors. So the model that beats another by most has not left before it, and they leave by their worst defeats.
        Advantage[] defeats = [.. pairs.WorstDefeats.OrderByDescending(defeat => defeat.Ratio)];
        int[] leaving = [.. defeats.Select(defeat => defeat.Rival)];
        Warn(table, defeats[0], models);

        ReplicateSet[] replicates = table.Draw(models.Count - 1, (resampled, ranges) =>
            FindRanges(resampled, pairs, leaving, ranges, table.Cancellation)
        );
        (int, double)[] steps = [.. defeats[..^1].Select(defeat => (defeat.Rival, defeat.Ratio))];
        ModelScore[] scores = models.Score(steps, replicates, table.Cancellation);
        return new(table.Conclude("Model confidence set", defeats[0].Ratio, scores[leaving[0]].PValue, replicates[0]), scores);
    }

    /// <summary>For each step, the largest pivot of a pair among the models that are left. One pass from the end serves all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FindRanges(ResampledLosses resampled, ModelPairs pairs, int[] leaving, Span<double> ranges, CancellationToken token)
    {
        double range = 0;
        for (int step = ranges.Length - 1; step >= 0; step--)
        {
            token.ThrowIfCancellationRequested();
            int model = leaving[step];
            foreach (int rival in leaving.AsSpan(step + 1))
            {
                PivotScale scale = pairs.Scale(model, rival);
                if (resampled.MayExceed(model, rival, scale, range))
                {
                    range = Math.Max(range, Math.Abs(resampled.Pivot(model, rival, scale)));
                }
            }

            ranges[step] = range;
        }
    }

    private static void Warn(LossTable table, Advantage widest, Candidates models)
    {
        Phrase between = $"{models.Mention(widest.Model)} and {models.Mention(widest.Rival)}";
        table.WarnIfSparse(widest, between);
        if (widest.Error == 0 && widest.Mean != 0)
        {
            table.Warnings.Add(
                new(WarningKind.NoVariation, $"The gap between {between} is the same in every block, so it is taken as certain.")
            );
        }
    }
}
