using StatGen.Models;

namespace StatGen.Tests;

/// <summary>The fits that tests/reference/forecasts.R makes with R's arima.</summary>
internal static class ArimaReferences
{
    public const string File = "forecasts.json";

    public static TheoryData<string> Names =>
        [
            "airline",
            "airlineGaps",
            "seasonalAr",
            "drift",
            "twiceDifferenced",
            "presidents",
            "presidentsArma",
            "sunspots",
            "casualties",
            "casualtiesLevel",
        ];

    public static double[] Passengers => TestData.Column("air-passengers.csv", 0);

    public static double[] LogPassengers => Array.ConvertAll(Passengers, Math.Log);

    public static Series Presidents => Series.WithGaps(TestData.Presidents);

    public static Series PricesAndLaw =>
        Series.FromColumns(
            Array.ConvertAll(TestData.Column("road-casualties.csv", 1), Math.Log),
            TestData.Column("road-casualties.csv", 2)
        );

    private static double[] LogCasualties => Array.ConvertAll(TestData.Column("road-casualties.csv", 0), Math.Log);

    public static Series WithGaps(double[] values, params int[] rows) =>
        Series.WithGaps(values.Select((value, t) => rows.Contains(t) ? double.NaN : value));

    public static ArimaModel Fit(string name) =>
        name switch
        {
            "airline" => ArimaModel.Fit(LogPassengers, order: (0, 1, 1), seasonal: (0, 1, 1), period: 12),
            "airlineGaps" => ArimaModel.Fit(
                WithGaps(LogPassengers, [0, 4, 16, .. Enumerable.Range(59, 7), 99, 142, 143]),
                (0, 1, 1),
                (0, 1, 1),
                12
            ),
            "seasonalAr" => ArimaModel.Fit(LogPassengers, (2, 1, 0), (1, 1, 0), 12),
            "drift" => ArimaModel.Fit(LogPassengers, (2, 0, 0), (0, 1, 1), 12, drift: true),
            "twiceDifferenced" => ArimaModel.Fit(Summed(TestData.Sunspots).Select(sum => sum / 100).ToArray(), (1, 2, 1)),
            "presidents" => ArimaModel.Fit(Presidents, (1, 0, 0)),
            "presidentsArma" => ArimaModel.Fit(Presidents, (2, 0, 1)),
            "sunspots" => ArimaModel.Fit(TestData.Sunspots, (2, 0, 1)),
            "casualties" => ArimaModel.Fit(LogCasualties, (1, 0, 0), (0, 1, 1), 12, regressors: PricesAndLaw),
            _ => ArimaModel.Fit(LogCasualties, (1, 0, 0), (1, 0, 0), 12, regressors: PricesAndLaw),
        };

    /// <summary>Regressors stay at their last values.</summary>
    public static ForecastResult Forecast(ArimaModel model, int horizon, ResamplingOptions options)
    {
        double[][] held =
        [
            .. model.RegressorCoefficients.Select((_, column) => Enumerable.Repeat(PricesAndLaw[191, column], horizon).ToArray()),
        ];
        return held.Length == 0 ? model.Forecast(horizon, options) : model.Forecast(Series.FromColumns(held), options);
    }

    public static double[] Summed(double[] x)
    {
        double sum = 0;
        return Array.ConvertAll(x, value => sum += value);
    }
}
