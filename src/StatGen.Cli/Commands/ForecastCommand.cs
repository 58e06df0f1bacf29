using System.CommandLine;

namespace StatGen.Cli;

internal sealed class ForecastCommand()
    : FileCommand(
        "forecast",
        "The next values of a series, with bootstrap prediction intervals.",
        [Column, Horizon, Sums, .. ModelFlags.All, Trial, Origins]
    )
{
    private static readonly Option<int?> Horizon = Flag.Whole("--horizon", "The number of steps ahead (10).", 1, 10_000);
    private static readonly Option<bool> Sums = Flag.Switch(
        "--sums",
        "Forecast the sum up to each step, such as the log return over so many days."
    );

    private static readonly Option<bool> Trial = Flag.Switch(
        "--backtest",
        "Try the model on the second half of the series, and show how often its intervals held."
    );
    private static readonly Option<int?> Origins = Flag.Whole(
        "--origins",
        "Under --backtest: the most forecasts to try (100).",
        1,
        100_000
    );

    protected override Findings Analyse(Run run)
    {
        int horizon = run.Arguments.Get(Horizon) ?? 10;
        bool takesSums = run.Arguments.Get(Sums);
        ModelChoice choice = ModelFlags.Read(run.Arguments);
        bool isBacktest = run.Arguments.Get(Trial);
        int origins = isBacktest ? run.Arguments.Get(Origins) ?? 100 : 0;
        run.Arguments.RefuseUnread([Origins], "A forecast without --backtest");
        if (choice.IsOfVolatility && (isBacktest || takesSums))
        {
            throw Failure.BadUsage("A volatility is neither observed nor added up, so --volatility cannot go with --backtest or --sums.");
        }

        ResamplingOptions options = Resampling(run, usualReplicates: isBacktest ? 999 : null);
        if ((long)horizon * options.Replicates > Limits.MaxReplicates)
        {
            throw Failure.BadUsage($"--horizon times --replicates may be at most {Limits.MaxReplicates:N0}.");
        }

        var needs = new Needs(RowOrder.Counted, choice.TakesGaps) { WayToKeepGaps = "--model arima with --gaps keep" };
        DataSet data = Read(run, needs with { GoesOnFromEnd = !isBacktest }, 1);
        if (isBacktest)
        {
            var trial = new BacktestOptions
            {
                Level = Level(run),
                Origins = origins,
                Replicates = options.Replicates,
                Seed = options.Seed,
                MaxDegreeOfParallelism = options.MaxDegreeOfParallelism,
                Progress = options.Progress,
                CancellationToken = options.CancellationToken,
            };
            BacktestResult result = Backtest.Run(
                data.Series,
                (past, each) => Forecast(choice.Fit(past, each.CancellationToken), each),
                trial
            );
            return About(
                data,
                BacktestFindings.Of(result, data, options.Replicates) with
                {
                    Warnings = run.Explain(result.Cautions, data),
                }
            );
        }

        FittedModel model = choice.Fit(data.Series, run.Job.Interruption);
        ForecastResult forecast = Forecast(model, options);

        // The lines of a file do not go on past its end.
        var subject = new Subject(Level(run), [data.Observed[0] with { Time = data.Time }]);
        Findings findings = ForecastFindings.Of(forecast, subject) with
        {
            Settings =
            [
                .. model.Settings,
                .. RivalSettings(forecast),
                new("horizon", forecast.Count, IsShown: false),
                new("level", subject.Level, IsShown: false),
                new("replicates", forecast.PathCount),
                new("seed", forecast.Seed),
            ],
            Warnings = run.Explain(forecast.Cautions, data),
        };
        return About(data, findings);

        ForecastResult Forecast(FittedModel fitted, ResamplingOptions settings) =>
            takesSums ? fitted.Forecast(horizon, settings).Sums() : fitted.Forecast(horizon, settings);
    }

    private static Setting[] RivalSettings(ForecastResult forecast) =>
        forecast.Source.Rival is { } rival ? [new("rival", rival.Fit.Name), new("rivalShare", Math.Round(rival.Share, 2))] : [];
}
