namespace StatGen.Hypotheses;

/// <summary>
/// A test of the value of a statistic, or of the difference between two. <see cref="TestResult.Statistic"/> is the estimate, or the
/// difference of the two.
/// </summary>
public sealed class ValueTestResult : TestResult
{
    internal ValueTestResult(Verdict verdict, double nullValue, Alternative alternative, double standardError)
        : base(verdict) => (NullValue, Alternative, StandardError) = (nullValue, alternative, standardError);

    /// <summary>The true value under the null hypothesis.</summary>
    public double NullValue { get; }

    /// <summary>Where the true value lies if the null hypothesis is false.</summary>
    public Alternative Alternative { get; }

    /// <summary>The bootstrap standard error of <see cref="TestResult.Statistic"/>.</summary>
    public double StandardError { get; }

    /// <summary>The bootstrap behind a test of one series, for its plot.</summary>
    internal BootstrapResult? Bootstrap { get; init; }

    private protected override IEnumerable<(string Label, string Text)> Details()
    {
        string side = Alternative switch
        {
            Alternative.Less => "less",
            Alternative.Greater => "greater",
            _ => "not",
        };
        return
        [
            ("null", Invariant.Text($"the true value is {NullValue}; the alternative is that it is {side}")),
            ("standard error", Digits.Of(StandardError)),
        ];
    }
}
