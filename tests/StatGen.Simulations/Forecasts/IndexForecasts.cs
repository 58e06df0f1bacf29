using System.Globalization;
using StatGen.Models;

namespace StatGen.Simulations;

/// <summary>Backtests of one-day intervals on real returns. Each forecast is made from the days before it alone.</summary>
internal static class IndexForecasts
{
    private const int TrainingDays = 500;

    public static (string Name, double[] Returns)[] Markets =>
        [
            ("DAX", LogReturns(Column("stock-indices.csv", 0))),
            ("FTSE", LogReturns(Column("stock-indices.csv", 1))),
            ("mark and pound", Column("mark-pound-returns.csv", 0)),
        ];

    [Simulation("daily-returns", "Coverage of one-day intervals on real returns, on calm and on stormy days")]
    public static void Run(int? series)
    {
        (string Name, bool Slides, Func<Series, ResamplingOptions, ForecastResult> Forecast)[] models =
        [
            ("constant variance", false, (past, options) => ArModel.Fit(past, 0).Forecast(1, options)),
            ("GARCH", false, (past, options) => GarchModel.Fit(past).Forecast(1, options)),
            ($"GARCH, on the last {TrainingDays} days", true, (past, options) => GarchModel.Fit(past).Forecast(1, options)),
        ];
        var settings = new BacktestOptions
        {
            TrainingRows = TrainingDays,
            Origins = series ?? 2000,
            Replicates = 299,
            Seed = 1,
        };
        Console.WriteLine("| returns | model | days | all | calm half | stormy half |\n| --- | --- | --- | --- | --- | --- |");
        foreach ((string market, double[] returns) in Markets)
        {
            foreach ((string model, bool slides, var forecast) in models)
            {
                BacktestStep day = Backtest.Run(returns, forecast, settings with { SlidingWindow = slides })[0];
                Console.WriteLine(
                    $"| {market} | {model} | {day.Trials.Count} | {100 * day.Coverage:0.0} | {100 * day.CalmCoverage:0.0} | "
                        + $"{100 * day.StormyCoverage:0.0} |"
                );
            }
        }
    }

    public static double[] Column(string file, int column) =>
        [
            .. File.ReadLines(Path.Combine(AppContext.BaseDirectory, "data", file))
                .Skip(1)
                .Select(line => double.Parse(line.Split(',')[column], CultureInfo.InvariantCulture)),
        ];

    private static double[] LogReturns(double[] closes) =>
        [.. closes.Skip(1).Zip(closes, (today, yesterday) => Math.Log(today / yesterday))];
}
