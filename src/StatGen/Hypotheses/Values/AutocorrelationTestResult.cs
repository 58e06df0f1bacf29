namespace StatGen.Hypotheses;

/// <summary>A test of no autocorrelation. <see cref="TestResult.Statistic"/> is the correlation at <see cref="Lag"/>.</summary>
public sealed class AutocorrelationTestResult : TestResult
{
    internal AutocorrelationTestResult(Verdict verdict, int lag, double[] correlations)
        : base(verdict) => (Lag, Correlations) = (lag, correlations.AsReadOnly());

    /// <summary>The lag with the strongest evidence. The p-value allows for its having been picked from among all.</summary>
    public int Lag { get; }

    /// <summary>The correlations of <see cref="BuiltIn.Correlogram"/>, from lag 1.</summary>
    public IReadOnlyList<double> Correlations { get; }

    private protected override IEnumerable<(string Label, string Text)> Details() =>
        [("null", "the series is uncorrelated at each of these lags"), ("strongest lag", Invariant.Text($"{Lag}"))];
}
