namespace StatGen.Hypotheses;

/// <summary>
/// A joint test of the robust locations of several columns. <see cref="TestResult.Statistic"/> is the counterpart of Hotelling's T squared:
/// the largest squared t ratio among the weighted sums of the <see cref="Differences"/>.
/// </summary>
public sealed class LocationTestResult : TestResult
{
    internal LocationTestResult(Verdict verdict, double[] differences, double[] errors, bool hasTwoSeries)
        : base(verdict) => (Differences, Errors, HasTwoSeries) = (differences.AsReadOnly(), errors, hasTwoSeries);

    /// <summary>For each column, its location less the tested value, or the first series' location less the second's.</summary>
    public IReadOnlyList<double> Differences { get; }

    /// <summary>The adjusted standard error of each difference.</summary>
    internal IReadOnlyList<double> Errors { get; }

    internal bool HasTwoSeries { get; }

    private protected override IEnumerable<(string Label, string Text)> Details() =>
        [
            ("null", HasTwoSeries ? "the two series have the same location in every column" : "every column has the tested location"),
            ("differences", string.Join(", ", Differences.Zip(Errors, Digits.Of))),
        ];
}
