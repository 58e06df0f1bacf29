using System.CommandLine;

namespace StatGen.Cli;

internal sealed class RiskCommand()
    : FileCommand(
        "risk",
        "Backtests the value at risk of a GARCH model on returns, with Kupiec's and Christoffersen's tests.",
        [Column, RefitEvery, TrainingRows, Sliding, SchemeFlags.Asymmetric]
    )
{
    private static readonly Option<int?> RefitEvery = Flag.Whole("--refit-every", "The rows that each fit serves before the next (20).", 1);
    private static readonly Option<int?> TrainingRows = Flag.Whole(
        "--training-rows",
        "The rows before the first that is judged (half of the series).",
        1
    );
    private static readonly Option<bool> Sliding = Flag.Switch(
        "--sliding-window",
        "Fit to the last --training-rows rows alone, in place of all rows so far."
    );

    protected override Findings Analyse(Run run)
    {
        ValueAtRiskOptions usual = new();
        ValueAtRiskOptions options = new()
        {
            Level = Level(run, usual.Level),
            RefitEvery = run.Arguments.Get(RefitEvery) ?? usual.RefitEvery,
            TrainingRows = run.Arguments.Get(TrainingRows),
            SlidingWindow = run.Arguments.Get(Sliding),
            Asymmetric = run.Arguments.Get(SchemeFlags.Asymmetric),
            MaxDegreeOfParallelism = run.Options.MaxDegreeOfParallelism,
            Progress = run.Options.Progress,
            CancellationToken = run.Options.CancellationToken,
        };
        run.Arguments.RefuseUnread(Options.Where(option => option.Name == "--replicates"), "risk simulates nothing, and");
        if (options.Level < 0.5)
        {
            throw Failure.BadUsage("--level must be at least 0.5 here, such as 0.99 for the worst 1% of returns.");
        }

        DataSet data = Read(run, new Needs(RowOrder.Kept), 1);
        ValueAtRiskResult result = Backtest.ValueAtRisk(data.Series, options);
        Findings findings = RiskFindings.Of(result, new Subject(options.Level, data.Observed)) with
        {
            Warnings = run.Explain(result.Cautions, data),
            WriteCsv = text => CsvOutput.Write(text, [data.LineWord, "return", "valueAtRisk", "breach"], result.Trials.Select(Cells)),
        };
        return About(data, findings);

        IEnumerable<object> Cells(BacktestTrial trial) => [data.Lines[trial.Row], trial.Actual, trial.Interval.Lower, trial.Held ? 0 : 1];
    }
}
