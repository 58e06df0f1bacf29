namespace StatGen.Hypotheses;

/// <summary>The models that may be the best. <see cref="TestResult.PValue"/> is for the hypothesis that all are equally good.</summary>
public sealed class ConfidenceSetResult : TestResult
{
    internal ConfidenceSetResult(Verdict verdict, ModelScore[] models)
        : base(verdict) => Models = models.AsReadOnly();

    /// <summary>Every model, in the order of the columns. The last one left has a p-value of 1.</summary>
    public IReadOnlyList<ModelScore> Models { get; }

    /// <summary>The names of the models in the set, in the order of the columns. It is never empty.</summary>
    /// <param name="level">The chance that the set holds the best models.</param>
    public IReadOnlyList<string> Included(double level = 0.9) =>
        [.. Models.Where(model => !model.IsRejected(level) || model.PValue == 1).Select(model => model.Name)];

    private protected override IEnumerable<(string Label, string Text)> Details() =>
        [("null", "all models are equally good"), .. Models.Select(model => model.Row), ("90% set", string.Join(", ", Included()))];
}
