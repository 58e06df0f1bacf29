namespace StatGen.Hypotheses;

/// <summary>The tests of models against one benchmark.</summary>
internal sealed class BenchmarkComparison
{
    /// <summary>SPA keeps three values of each replicate, one for each p-value.</summary>
    private const int SpaOutputs = 3;

    private readonly Candidates _models;
    private readonly LossTable _table;
    private readonly Advantage[] _advantages;
    private readonly int _rows;

    public BenchmarkComparison(Series benchmark, Candidates models, Scheme? scheme, ResamplingOptions? options, bool isStepwise = false)
    {
        (_models, _rows) = (models, models.Losses.Rows);
        if (Guard.SingleColumn(benchmark).Length != _rows)
        {
            throw Guard.Error(nameof(benchmark), $"benchmark has {benchmark.Rows} rows, but losses has {_rows}.");
        }

        int reference = models.Count;
        int outputs = isStepwise ? models.Count : SpaOutputs;
        _table = new(
            [.. models.Columns(), benchmark.Values.AsMemory(0, _rows)],
            reference,
            outputs,
            scheme,
            options,
            mayStopEarly: !isStepwise
        );
        _advantages = new Advantage[models.Count];
        _table.InParallel(models.Count, (model, gains) => _advantages[model] = _table.Compare(model, reference, gains));
        _table.Warnings.AddRange(_advantages.Where(advantage => advantage.Error == 0).Select(NoVariation));
    }

    /// <summary>A replicate's deviation is its pivot times the data's standard error, which allows for the error in that.</summary>
    public BenchmarkResult RealityCheck()
    {
        Advantage best = _advantages.MaxBy(advantage => advantage.Mean);
        double PValue(ReplicateSet drawn) => drawn.PValue(best.Mean, Alternative.Greater, Verdict.Rounding * best.Error);
        ReplicateSet replicates = _table.DrawUntilDecided(
            1,
            sets => PValue(sets[0]),
            (resampled, values) =>
            {
                values[0] = double.NegativeInfinity;
                foreach (Advantage advantage in _advantages)
                {
                    values[0] = Math.Max(values[0], advantage.Error * resampled.Pivot(advantage));
                }
            }
        )[0];
        WarnIfSparse(best);
        double statistic = Math.Sqrt(_rows) * best.Mean * _table.Unit;
        return new(_table.Conclude("Reality check", statistic, PValue(replicates), replicates), _models.Names[best.Model]);
    }

    /// <summary>
    /// A model whose t ratio is below a threshold keeps its handicap in the replicates. The three p-values differ in that threshold.
    /// </summary>
    public SpaResult Spa()
    {
        double[] thresholds = [0, -Math.Sqrt(2 * Math.Log(Math.Log(_rows))), double.NegativeInfinity];
        Advantage best = _advantages.MaxBy(advantage => advantage.Ratio);
        double statistic = Math.Max(0, best.Ratio);
        double PValue(ReplicateSet drawn) => drawn.PValue(statistic, Alternative.Greater, Verdict.Rounding);
        ReplicateSet[] replicates = _table.DrawUntilDecided(
            thresholds.Length,
            sets => PValue(sets[1]),
            (resampled, values) =>
            {
                values.Clear();
                foreach (Advantage advantage in _advantages)
                {
                    double pivot = resampled.Pivot(advantage);
                    for (int i = 0; i < values.Length; i++)
                    {
                        double handicap = advantage.Ratio < thresholds[i] ? advantage.Ratio : 0;
                        values[i] = Math.Max(values[i], pivot + handicap);
                    }
                }
            }
        );
        double[] p = Array.ConvertAll(replicates, PValue);
        WarnIfSparse(best);
        Verdict verdict = _table.Conclude("Test for superior predictive ability", statistic, p[1], replicates[1]);
        return new(verdict, _models.Names[best.Model], p[0], p[2]);
    }

    /// <summary>From the highest t ratio down, each model is held against the largest pivot among itself and those after it.</summary>
    public StepMResult StepM()
    {
        Advantage[] ranked = [.. _advantages.OrderByDescending(advantage => advantage.Ratio)];
        ReplicateSet[] replicates = _table.Draw(ranked.Length, (resampled, values) =>
        {
            double largest = double.NegativeInfinity;
            for (int step = ranked.Length - 1; step >= 0; step--)
            {
                largest = Math.Max(largest, resampled.Pivot(ranked[step]));
                values[step] = largest;
            }
        });
        (int, double)[] steps = [.. ranked.Select(advantage => (advantage.Model, advantage.Ratio))];
        ModelScore[] scores = _models.Score(steps, replicates, _table.Cancellation);
        ModelScore best = scores[ranked[0].Model];
        WarnIfSparse(ranked[0]);
        return new(_table.Conclude("StepM", ranked[0].Ratio, best.PValue, replicates[0]), best.Name, scores);
    }

    private void WarnIfSparse(Advantage best) => _table.WarnIfSparse(best, $"{_models.Mention(best.Model)} and the benchmark");

    private Warning NoVariation(Advantage advantage)
    {
        ColumnMention name = _models.Mention(advantage.Model);
        return advantage.Mean == 0
            ? new(WarningKind.NoVariation, $"The losses of {name} cannot be told from the benchmark's.")
            : new(
                WarningKind.NoVariation,
                $"The gap between {name} and the benchmark is the same in every block, so it is taken as certain."
            );
    }
}
