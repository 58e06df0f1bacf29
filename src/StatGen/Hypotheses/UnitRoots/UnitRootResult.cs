namespace StatGen.Hypotheses;

/// <summary>
/// A test whose null hypothesis is a unit root. <see cref="TestResult.Statistic"/> is the Dickey-Fuller t ratio, and low values reject.
/// </summary>
public class UnitRootResult : TestResult
{
    private readonly RootTest _test;

    internal UnitRootResult(RootTest test)
        : base(test.Verdict) => _test = test;

    /// <summary>The lagged changes in the regression, whether given or chosen.</summary>
    public int Lags => _test.Lags;

    /// <summary>The fixed terms that were allowed for.</summary>
    public Trend Trend => _test.Trend;

    internal ReplicateSet NullStatistics => _test.Replicates;

    private protected virtual string NullHypothesis => "the series has a unit root";

    /// <summary>The value below which the statistic rejects the null hypothesis: a quantile of the replicates (R's type 6).</summary>
    /// <param name="significance">The chance of rejecting a true null hypothesis, such as 0.05.</param>
    public double CriticalValue(double significance = 0.05) =>
        significance is > 0 and < 1
            ? _test.Replicates.Quantile(significance)
            : throw Guard.Error(
                nameof(significance),
                $"significance must lie between 0 and 1, such as 0.05 for 5%, but is {significance}."
            );

    private protected override IEnumerable<(string Label, string Text)> Details() =>
        [
            ("null", NullHypothesis),
            ("regression", Invariant.Text($"trend {Trend}, lags {Lags}")),
            (
                "critical values",
                $"{Digits.Of(CriticalValue(0.01))} (1%), {Digits.Of(CriticalValue(0.05))} (5%), {Digits.Of(CriticalValue(0.1))} (10%)"
            ),
        ];
}
