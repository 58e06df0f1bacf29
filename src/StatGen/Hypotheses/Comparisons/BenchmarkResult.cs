namespace StatGen.Hypotheses;

/// <summary>A test whose null hypothesis is that no model has a lower expected loss than the benchmark.</summary>
public class BenchmarkResult : TestResult
{
    internal BenchmarkResult(Verdict verdict, string bestModel)
        : base(verdict) => BestModel = bestModel;

    /// <summary>The name of the model that did best by the test's statistic; the first, if several tie.</summary>
    public string BestModel { get; }

    private protected override IEnumerable<(string Label, string Text)> Details() =>
        [("null", "no model beats the benchmark"), ("best model", BestModel)];
}
