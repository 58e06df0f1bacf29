namespace StatGen.Hypotheses;

/// <summary>The models of a comparison: their losses and their names.</summary>
internal sealed class Candidates
{
    public Candidates(Series losses, IReadOnlyList<string>? names, int mostModels)
    {
        Guard.NoGaps(losses);
        Losses = losses;
        if (Count > mostModels)
        {
            throw Guard.Error(nameof(losses), $"losses has {Count} columns, and the limit is {mostModels} models.");
        }

        Names = [.. names ?? Enumerable.Range(0, Count).Select(column => Invariant.Text($"model {column}"))];
        if (Names.Length != Count)
        {
            throw Guard.Error(nameof(names), $"names has {Names.Length} entries, but losses has {Count} columns.");
        }

        HashSet<string> seen = [];
        int bad = Array.FindIndex(Names, name => string.IsNullOrWhiteSpace(name) || !seen.Add(name));
        if (bad >= 0)
        {
            throw Guard.Error(
                nameof(names),
                $"names holds \"{Names[bad]}\" at position {bad}, which is blank or repeated. Each model needs a name of its own."
            );
        }
    }

    public Series Losses { get; }

    public string[] Names { get; }

    public int Count => Losses.Columns;

    public ReadOnlyMemory<double>[] Columns() =>
        [.. Enumerable.Range(0, Count).Select(column => Losses.Values.AsMemory(column * Losses.Rows, Losses.Rows))];

    public double MeanLoss(int column) => Reductions.Mean(Losses.Column(column));

    public ColumnMention Mention(int model) => new(model, Names[model]);

    /// <summary>
    /// The models' p-values from a sequence of tests, each of which settles one model. A model's is the largest so far,
    /// since a test is reached only if those before it reject. Models that were never tested get 1.
    /// </summary>
    public ModelScore[] Score(IReadOnlyList<(int Model, double Statistic)> steps, ReplicateSet[] replicates, CancellationToken cancellation)
    {
        ModelScore[] scores = [.. Names.Select((name, column) => new ModelScore(name, column, MeanLoss(column), 1))];
        double p = 0;
        for (int step = 0; step < steps.Count; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            (int model, double statistic) = steps[step];
            p = Math.Max(p, replicates[step].PValue(statistic, Alternative.Greater, Verdict.Rounding));
            scores[model] = new(Names[model], model, scores[model].MeanLoss, p);
        }

        return scores;
    }
}
