namespace StatGen.Hypotheses;

/// <summary>Which models beat the benchmark. <see cref="TestResult.PValue"/> is the smallest of the models' own.</summary>
public sealed class StepMResult : BenchmarkResult
{
    internal StepMResult(Verdict verdict, string bestModel, ModelScore[] models)
        : base(verdict, bestModel) => Models = models.AsReadOnly();

    /// <summary>Every model, in the order of the columns.</summary>
    public IReadOnlyList<ModelScore> Models { get; }

    /// <summary>The names of the models that beat the benchmark, in the order of the columns.</summary>
    /// <param name="level">The chance that no model is named wrongly: 0.95 is a test at 5%.</param>
    public IReadOnlyList<string> Superior(double level = 0.95) =>
        [.. Models.Where(model => model.IsRejected(level)).Select(model => model.Name)];

    private protected override IEnumerable<(string Label, string Text)> Details() =>
        [.. base.Details(), .. Models.Select(model => model.Row), ("superior at 5%", string.Join(", ", Superior().DefaultIfEmpty("none")))];
}
