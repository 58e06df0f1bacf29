using System.CommandLine;

namespace StatGen.Cli;

internal sealed class ForecastCommand()
    : FileCommand(
        "forecast",
        "The next values of a series, with bootstrap prediction intervals.",
        [Column, Horizon, Sums, .. ModelFlags.All]
    )
{
    private static readonly Option<int?> Horizon = Flag.Whole("--horizon", "The number of steps ahead (10).", 1, 10_000);
    private static readonly Option<bool> Sums = Flag.Switch(
        "--sums",
        "Forecast the sum up to each step, such as the log return over so many days."
    );

    protected override Findings Analyse(Run run)
    {
        int horizon = run.Arguments.Get(Horizon) ?? 10;
        bool takesSums = run.Arguments.Get(Sums);
        ModelChoice choice = ModelFlags.Read(run.Arguments);
        ResamplingOptions options = Resampling(run);
        if ((long)horizon * options.Replicates > Limits.MaxReplicates)
        {
            throw Failure.BadUsage($"--horizon times --replicates may be at most {Limits.MaxReplicates:N0}.");
        }

        DataSet data = Read(run, new Needs(RowOrder.Counted, choice.TakesGaps), 1);
        FittedModel model = choice.Fit(data.Series, run.Job.Interruption);
        ForecastResult forecast = takesSums ? model.Forecast(horizon, options).Sums() : model.Forecast(horizon, options);

        // The lines of a file do not go on past its end.
        var subject = new Subject(Level(run), [data.Observed[0] with { Time = data.Time }]);
        Findings findings = ForecastFindings.Of(forecast, subject) with
        {
            Settings =
            [
                .. model.Settings,
                new("horizon", forecast.Count, IsShown: false),
                new("level", subject.Level, IsShown: false),
                new("replicates", forecast.PathCount),
                new("seed", forecast.Seed),
            ],
            Warnings = run.Explain(forecast.Cautions, data),
        };
        return About(data, findings);
    }
}
