using System.CommandLine;
using StatGen.Models;

namespace StatGen.Cli;

internal sealed class ForecastCommand()
    : FileCommand(
        "forecast",
        "The next values of a series, with bootstrap prediction intervals.",
        [Column, Horizon, Differences, .. SchemeFlags.Autoregression]
    )
{
    private static readonly Option<int?> Horizon = Flag.Whole("--horizon", "The number of steps ahead (10).", 1, 10_000);
    private static readonly Option<int?> Differences = Flag.Whole(
        "--differences",
        "Fit the model to differences, for a series with a trend; forecasts are still of the series (0).",
        0,
        2
    );

    protected override Findings Analyse(Run run)
    {
        int horizon = run.Arguments.Get(Horizon) ?? 10;
        ResamplingOptions options = Resampling(run);
        if ((long)horizon * options.Replicates > Limits.MaxReplicates)
        {
            throw Failure.BadUsage($"--horizon times --replicates may be at most {Limits.MaxReplicates:N0}.");
        }

        DataSet data = Read(run, new Needs(RowOrder.Counted), 1);
        ArModel model = SchemeFlags.FitAutoregression(run.Arguments, data.Series, run.Arguments.Get(Differences) ?? 0);
        ForecastResult forecast = model.Forecast(horizon, options);
        double level = Level(run);
        Findings findings = ForecastFindings.Of(forecast, new Subject(level, data.Observed)) with
        {
            Settings =
            [
                new("model", $"AR({model.Order})") { Text = $"an autoregression of order {model.Order}" },
                new("order", model.Order, IsShown: false),
                new("intercept", model.Intercept, IsShown: false),
                new("coefficients", model.Coefficients, IsShown: false),
                new("fit", model.Method),
                new("differences", model.Differences, IsShown: model.Differences > 0),
                new("horizon", forecast.Count, IsShown: false),
                new("level", level, IsShown: false),
                new("replicates", forecast.PathCount),
                new("seed", forecast.Seed),
            ],
            Warnings = [.. forecast.Cautions.Select(InFlags)],
        };
        return About(data, findings);
    }
}
