namespace StatGen;

/// <summary>How often a model's intervals held on a series, for each step ahead. Index 0, also named "t+1", is one step ahead.</summary>
public sealed class BacktestResult : OutputList<BacktestStep>
{
    /// <summary>That of each test behind a warning. The steps share it.</summary>
    private const double WarningLevel = 0.025;

    /// <summary>A backtest that expects fewer misses than this cannot tell good intervals from bad ones.</summary>
    private const double LeastMisses = 3;

    private readonly int _origins;

    internal BacktestResult(IReadOnlyList<string> names, BacktestStep[] steps, double level, long seed, Backtest.Outcome[] outcomes)
        : base(names, steps)
    {
        (Level, Seed, _origins) = (level, seed, outcomes.Length);
        BandCoverage = outcomes.Average(outcome => outcome.BandHeld is { } held ? (held ? 1 : 0) : (int?)null) ?? double.NaN;
        Warning?[] doubts = [OfCoverage(), OfSpells(), OfLength(), OfUntriedSteps(outcomes[0].Names.Count)];
        Cautions = [.. doubts.OfType<Warning>(), .. CommonWarnings.Of([.. outcomes.Select(outcome => outcome.Warnings)], "forecasts")];
    }

    /// <summary>The level of the intervals that were tested.</summary>
    public double Level { get; }

    /// <summary>The seed that repeats this run, whether it was given or drawn.</summary>
    public long Seed { get; }

    /// <summary>
    /// The share of forecasts whose band at that level held the whole path, among those whose last step lies in the series; NaN if none
    /// does.
    /// </summary>
    public double BandCoverage { get; }

    /// <summary>Where the intervals failed by more than chance explains, and the warnings that most of the forecasts had.</summary>
    public IReadOnlyList<Warning> Cautions { get; }

    /// <summary>The text of each of the <see cref="Cautions"/>.</summary>
    public IReadOnlyList<string> Warnings => Warning.Texts(Cautions);

    /// <summary>A table for a report: a row for each step with its shares in percent, then the warnings.</summary>
    public override string ToString()
    {
        string[][] rows =
        [
            ["", "trials", "held", "95% interval", "below", "above", "calm", "stormy", "mean width", "mean error"],
            .. Names.Zip(this, Cells),
        ];
        string title = Invariant.Text($"backtest of {100 * Level:0.###}% intervals, {_origins} forecasts, seed {Seed}");
        string[] band = Count > 1 && !double.IsNaN(BandCoverage) ? [$"  The band held the whole path in {Percent(BandCoverage)}%."] : [];
        return string.Join(
            Environment.NewLine,
            [title, .. TextTable.Lines(rows), .. band, .. Warnings.Select(warning => $"  warning: {warning}")]
        );
    }

    private static string Percent(double share) => Invariant.Text($"{100 * share:0.0}");

    private static string[] Cells(string name, BacktestStep step) =>
        [
            name,
            Invariant.Text($"{step.Trials.Count}"),
            Percent(step.Coverage),
            $"[{Percent(step.CoverageInterval.Lower)}, {Percent(step.CoverageInterval.Upper)}]",
            .. new[] { step.Below, step.Above, step.CalmCoverage, step.StormyCoverage }.Select(Percent),
            Digits.Of(step.MeanWidth),
            Digits.Of(step.MeanAbsoluteError),
        ];

    private Warning? OfCoverage()
    {
        (int place, BacktestStep worst) = this.Index().MinBy(step => step.Item.PValue(Level));
        return worst.PValue(Level) < WarningLevel / Count
            ? new(
                WarningKind.PoorCoverage,
                $"The {100 * Level:0.###}% intervals of {new OutputMention(Names[place])} held in {Percent(worst.Coverage)}% "
                    + $"of {worst.Trials.Count} trials, which is more than chance explains. "
                    + $"They are too {(worst.Coverage < Level ? "short, or off centre" : "long")}."
            )
            : null;
    }

    private Warning? OfSpells() =>
        this[0].PValueOfSpells() < WarningLevel
            ? new(
                WarningKind.PoorCoverage,
                $"The intervals of {new OutputMention(Names[0])} held in {Percent(this[0].CalmCoverage)}% of the calm trials and in "
                    + $"{Percent(this[0].StormyCoverage)}% of the stormy ones, so their width does not follow the series' volatility.",
                Remedy.InCode("Take logarithms if the swings grow with the level, or use GarchModel for returns.")
            )
            : null;

    private Warning? OfUntriedSteps(int horizon)
    {
        bool[] isUntried = [.. Enumerable.Range(0, horizon).Select(step => step >= Count || this[step].Trials.Count == 0)];
        return isUntried.Contains(true)
            ? new(
                WarningKind.TooFewRows,
                $"The backtest says nothing of {StepWarnings.Name(isUntried, firstStep: 1)}, where every forecast fell on a gap or "
                    + $"past the end of the series.",
                Remedy.Special("Shorten the horizon, or hold out more rows.")
            )
            : null;
    }

    private Warning? OfLength() =>
        this[0].Trials.Count * (1 - Level) < LeastMisses - 1e-9
            ? new(
                WarningKind.TooFewRows,
                $"With only {this[0].Trials.Count} trials, the backtest says little of {100 * Level:0.###}% intervals.",
                Remedy.InCode("Lower TrainingRows or Level, or raise Origins.")
            )
            : null;
}
