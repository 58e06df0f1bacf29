namespace StatGen;

/// <summary>
/// How often, and how evenly, returns fell below their value at risk. A small p-value says that the model fails that test.
/// </summary>
public sealed class ValueAtRiskResult
{
    /// <summary>That of each of the two tests behind a warning.</summary>
    private const double WarningLevel = 0.025;

    /// <summary>With fewer breaches to expect, the chi-squared distribution is a rough guide, and a bad model often passes.</summary>
    private const double LeastBreaches = 5;

    internal ValueAtRiskResult(ValueAtRiskOptions options, int trainingRows, RiskStretch[] stretches)
    {
        (Options, TrainingRows, Fits) = (options with { Progress = null, CancellationToken = default }, trainingRows, stretches.Length);
        Trials = [.. stretches.SelectMany(stretch => stretch.Trials)];
        bool[] breaches = [.. Trials.Select(trial => !trial.Held)];
        Breaches = breaches.Count(breach => breach);
        Kupiec = BreachTests.Conclude(BreachTests.OfRate(breaches, 1 - Level), degreesOfFreedom: 1);
        Independence = BreachTests.Conclude(BreachTests.OfIndependence(breaches), degreesOfFreedom: 1);
        ConditionalCoverage = BreachTests.Conclude(Kupiec.Statistic + Independence.Statistic, degreesOfFreedom: 2);
        Cautions = [.. Doubts(), .. CommonWarnings.Of([.. stretches.Select(stretch => stretch.Warnings)], "fits")];
    }

    /// <inheritdoc cref="ValueAtRiskOptions.Level"/>
    public double Level => Options.Level;

    /// <summary>
    /// Each row that was judged, in time order. The lower end of its interval is its value at risk, and it has no upper end.
    /// </summary>
    public IReadOnlyList<BacktestTrial> Trials { get; }

    /// <summary>The number of returns that fell below their value at risk.</summary>
    public int Breaches { get; }

    /// <summary>The number that a right model has on average.</summary>
    public double ExpectedBreaches => (1 - Level) * Trials.Count;

    /// <summary>Kupiec's (1995) likelihood ratio test that breaches come as often as the level says, neither more nor less.</summary>
    public (double Statistic, double PValue) Kupiec { get; }

    /// <summary>Christoffersen's (1998) test that a breach is as likely right after a breach as after any other row.</summary>
    public (double Statistic, double PValue) Independence { get; }

    /// <summary>Christoffersen's test of both at once. Its statistic is the sum of the other two.</summary>
    public (double Statistic, double PValue) ConditionalCoverage { get; }

    /// <summary>Where the breaches are off by more than chance explains, and the warnings that half of the fits had.</summary>
    public IReadOnlyList<Warning> Cautions { get; }

    /// <summary>The text of each of the <see cref="Cautions"/>.</summary>
    public IReadOnlyList<string> Warnings => Warning.Texts(Cautions);

    internal ValueAtRiskOptions Options { get; }

    internal int TrainingRows { get; }

    internal int Fits { get; }

    internal string Name => Invariant.Text($"Backtest of {100 * Level:0.###}% value at risk");

    internal string Model => (Options.Asymmetric ? "asymmetric " : "") + "GARCH(1, 1)";

    internal string Method =>
        Invariant.Text($"{Model}, fitted every {Options.RefitEvery} row(s) to ")
        + (Options.SlidingWindow ? Invariant.Text($"the last {TrainingRows}") : "all rows so far");

    /// <summary>Each test, with its name in JSON and in words.</summary>
    internal (string Key, string Name, double Statistic, double PValue)[] Tests =>
        [
            ("kupiec", "rate of breaches (Kupiec)", Kupiec.Statistic, Kupiec.PValue),
            ("independence", "independence (Christoffersen)", Independence.Statistic, Independence.PValue),
            ("conditionalCoverage", "both (Christoffersen)", ConditionalCoverage.Statistic, ConditionalCoverage.PValue),
        ];

    /// <summary>A few lines for a report: the method, the breaches, the three tests and the warnings.</summary>
    public override string ToString()
    {
        string[][] rows =
        [
            ["test of", "statistic", "p-value"],
            .. Tests.Select(test => (string[])[test.Name, Digits.Of(test.Statistic), Digits.Of(test.PValue)]),
        ];
        return string.Join(
            Environment.NewLine,
            [
                $"{Name}: {Method}",
                Invariant.Text($"  {Breaches} of {Trials.Count} returns fell below it, where {ExpectedBreaches:0.#} are expected."),
                .. TextTable.Lines(rows),
                .. Warnings.Select(warning => $"  warning: {warning}"),
            ]
        );
    }

    private IEnumerable<Warning> Doubts()
    {
        if (Kupiec.PValue < WarningLevel)
        {
            yield return new(
                WarningKind.PoorCoverage,
                $"The value at risk was breached {Breaches} times where {ExpectedBreaches:0.#} are expected, which is further off than "
                    + $"chance explains. It {(Breaches > ExpectedBreaches ? "understates" : "overstates")} the risk."
            );
        }

        if (Independence.PValue < WarningLevel)
        {
            yield return new(
                WarningKind.PoorCoverage,
                $"A breach changes the chance of another on the next row, so the value at risk does not keep up with the returns."
            );
        }

        if (ExpectedBreaches < LeastBreaches - 1e-9)
        {
            yield return new(
                WarningKind.TooFewRows,
                $"Only {ExpectedBreaches:0.##} breaches are expected in {Trials.Count} rows, so the p-values are rough, "
                    + $"and a poor model may pass.",
                Remedy.Special("Judge more rows, or lower the level.")
            );
        }
    }
}
