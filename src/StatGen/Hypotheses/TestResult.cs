namespace StatGen.Hypotheses;

/// <summary>What every test finds, before a result adds what is special to it.</summary>
internal sealed record Verdict(Phrase Name, Phrase Method, double Statistic, double PValue, long Seed, IReadOnlyList<Warning> Warnings)
{
    /// <summary>Test statistics near 1 in size that lie this close together differ by rounding alone, and count as tied.</summary>
    public const double Rounding = 1e-9;
}

/// <summary>The outcome of a bootstrap test.</summary>
public abstract class TestResult
{
    private readonly Verdict _verdict;

    private protected TestResult(Verdict verdict) => _verdict = verdict;

    /// <summary>The test statistic on the data. Each test says what it is.</summary>
    public double Statistic => _verdict.Statistic;

    /// <summary>
    /// The chance, were the null hypothesis true, of a statistic at least this extreme. Ties count, and it is never below 1 / (B + 1).
    /// </summary>
    public double PValue => _verdict.PValue;

    /// <summary>The seed that repeats this test, whether it was given or drawn.</summary>
    public long Seed => _verdict.Seed;

    /// <summary>Reasons for doubt, in plain words.</summary>
    public IReadOnlyList<Warning> Cautions => _verdict.Warnings.Cautions();

    /// <summary>Facts about the data that the p-value has already allowed for.</summary>
    public IReadOnlyList<Warning> Notes => _verdict.Warnings.Notes();

    /// <summary>The text of each of the <see cref="Cautions"/>.</summary>
    public IReadOnlyList<string> Warnings => Warning.Texts(Cautions);

    internal Verdict Verdict => _verdict;

    /// <summary>The null hypothesis in words. Every test puts it first among its details.</summary>
    internal string NullHypothesisText => Details().First().Text;

    /// <summary>What is special to this test, in words.</summary>
    internal IEnumerable<(string Label, string Text)> Facts => Details();

    /// <summary>A few lines for a report: the test, how it was resampled, what it found, and the warnings.</summary>
    public override string ToString()
    {
        (string Label, string Text)[] rows = [.. Details(), ("statistic", Digits.Of(Statistic)), ("p-value", Digits.Of(PValue))];
        int width = rows.Max(row => row.Label.Length) + 2;
        return string.Join(
            Environment.NewLine + "  ",
            [
                Invariant.Text($"{_verdict.Name}: {_verdict.Method}, seed {Seed}"),
                .. rows.Select(row => row.Label.PadRight(width) + row.Text),
                .. _verdict.Warnings.Lines(),
            ]
        );
    }

    private protected abstract IEnumerable<(string Label, string Text)> Details();
}
