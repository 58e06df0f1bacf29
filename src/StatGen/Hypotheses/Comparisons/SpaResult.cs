namespace StatGen.Hypotheses;

/// <summary>
/// A test for superior predictive ability. <see cref="TestResult.PValue"/> is the consistent one, which takes a model
/// to be worse than the benchmark where its t ratio is below -sqrt(2 log log n).
/// </summary>
public sealed class SpaResult : BenchmarkResult
{
    internal SpaResult(Verdict verdict, string bestModel, double lower, double upper)
        : base(verdict, bestModel) => (LowerPValue, UpperPValue) = (lower, upper);

    /// <summary>The p-value if every model that did worse than the benchmark truly is worse. It rejects too often.</summary>
    public double LowerPValue { get; }

    /// <summary>The p-value if every model is truly as good as the benchmark.</summary>
    public double UpperPValue { get; }

    private protected override IEnumerable<(string Label, string Text)> Details() =>
        base.Details().Append(("p-value bounds", $"{Digits.Of(LowerPValue)} to {Digits.Of(UpperPValue)}"));
}
