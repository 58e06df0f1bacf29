using StatGen;
using StatGen.Models;

namespace Manual;

internal static class Forecasts
{
    public static void Run()
    {
        Seasonal();
        WithRegressors();
    }

    private static void Seasonal()
    {
        double[] passengers = SampleData.Column("air-passengers.csv", 0);

        ArimaModel model = ArimaModel.Fit(passengers, period: 12, logarithms: true); // the orders are chosen
        ForecastResult year = model.Forecast(12, new() { Seed = 1 });
        Interval january = year[0].Interval(0.9); // in passengers, not in logarithms
        Console.WriteLine($"{model}\nJanuary: {january}");

        IReadOnlyList<Interval> band = year.SimultaneousIntervals(0.9); // holds all twelve months at once
        Interval total = year.Sums()[11].Interval(0.9); // holds their sum
        Console.WriteLine($"January, in a band for the year: {band[0]}. The year's total: {total}");

        ArimaModel airline = ArimaModel.Fit(passengers, order: (0, 1, 1), seasonal: (0, 1, 1), period: 12, logarithms: true);
        ArimaModel differenced = ArimaModel.Fit(passengers, order: (null, 1, null)); // p and q are chosen
        passengers[100] = double.NaN;
        ArimaModel withGap = ArimaModel.Fit(Series.WithGaps(passengers), (0, 1, 1), (0, 1, 1), period: 12, logarithms: true);
        Console.WriteLine($"{withGap}\n{airline.ResidualCheck}\n{differenced}");
    }

    private static void WithRegressors()
    {
        (double[] casualties, double[] law) = (SampleData.Column("road-casualties.csv", 0), SampleData.Column("road-casualties.csv", 2));

        ArimaModel model = ArimaModel.Fit(casualties, (1, 0, 1), (0, 1, 1), period: 12, regressors: law, logarithms: true);
        ForecastResult quarter = model.Forecast(regressors: [1.0, 1, 1]); // the law stays in force for three more months
        Console.WriteLine($"{model}\n{quarter}");
    }
}
