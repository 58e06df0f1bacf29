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

        var table = new LossTable(models.Losses, Enumerable.Range(0, models.Count).MinBy(models.MeanLoss), scheme, options);
        Advantage[] pairs = [.. Pairs(table, models.Count).OrderByDescending(pair => pair.Ratio)];
        foreach (Advantage pair in pairs.Where(pair => pair.Error == 0 && pair.Mean != 0).Take(1))
        {
            string between = $"{models.Names[pair.Model]} and {models.Names[pair.Rival]}";
            table.Warnings.Add(
                new(WarningKind.NoVariation, $"The gap between {between} is the same in every block, so it is taken as certain.")
            );
        }

        // The order of leaving does not depend on the replicates, so one pass over them serves all steps.
        List<(int Model, double Statistic)> steps = [];
        int[] leaves = [.. Enumerable.Repeat(int.MaxValue, models.Count)];
        foreach (Advantage pair in pairs.Where(pair => LastStep(pair) == int.MaxValue))
        {
            leaves[pair.Rival] = steps.Count;
            steps.Add((pair.Rival, pair.Ratio));
        }

        ReplicateSet[] replicates = table.Draw(steps.Count, (resampled, ranges) =>
        {
            ranges.Clear();
            foreach (Advantage pair in pairs)
            {
                ref double range = ref ranges[LastStep(pair)];
                range = Math.Max(range, Math.Abs(resampled.Pivot(pair)));
            }

            for (int step = ranges.Length - 2; step >= 0; step--)
            {
                ranges[step] = Math.Max(ranges[step], ranges[step + 1]);
            }
        });
        ModelScore[] scores = models.Score(steps, replicates);
        return new(table.Conclude("Model confidence set", steps[0].Statistic, scores[steps[0].Model].PValue), scores);

        int LastStep(Advantage pair) => Math.Min(leaves[pair.Model], leaves[pair.Rival]);
    }

    /// <summary>Each pair once, with the better model first.</summary>
    private static IEnumerable<Advantage> Pairs(LossTable table, int count) =>
        from model in Enumerable.Range(0, count)
        from rival in Enumerable.Range(0, model)
        let pair = table.Compare(model, rival)
        select pair.Mean >= 0 ? pair : new Advantage(rival, model, -pair.Mean, pair.Error);
}
