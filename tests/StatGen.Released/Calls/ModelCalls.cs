using StatGen;
using StatGen.Models;

namespace Released;

internal static class ModelCalls
{
    public static void Run()
    {
        double[] x = Data.Sunspots;
        Expect.Same(
            ArModel.Fit(x).Order,
            ArModel.Fit([.. x], null).Order,
            ArModel.Fit(x, null, default, OrderCriterion.Aic, null, 0).Order
        );
        ArModel model = ArModel.Fit(series: x, order: 2, method: ArMethod.LeastSquares);
        Expect.Finite(model.Coefficients[1], model.Intercept, model.Mean, model.InnovationVariance, model.Residuals.Span[^1]);
        Expect.Are<ForecastResult>(model.Forecast(1), model.Forecast(1, null), model.Forecast(1, new()), model.Forecast(1, default));

        ForecastResult forecast = model.Forecast(horizon: 2, options: new() { Seed = 1, Replicates = 99 });
        VectorResult<ForecastStep> steps = forecast;
        ResamplingResult next = steps["t+1"];
        Expect.Same(forecast.Path(0)[0], next.Replicates.Span[0]);
        Expect.That(forecast is { PathCount: 99, Seed: 1, Count: 2 } && forecast.All(step => step.Interval(0.9).Contains(step.Estimate)));

        Expect.Are<ArmaModel>(ArmaModel.Fit([.. x]), ArmaModel.Fit(x, 1, null), ArmaModel.Fit(x, null, 0, default));
        Expect.That(ArmaModel.Fit(x, p: 2, q: 1) is { ArCoefficients.Count: 2, MaCoefficients.Count: 1, IsStationary: true });

        Series pair = Series.FromColumns(Data.Dax, Data.Ftse);
        Expect.Same(VarModel.Fit(pair).InnovationCovariance[0, 1], VarModel.Fit(pair, null, default).InnovationCovariance[0, 1]);
        Expect.That(VarModel.Fit(pair, 1) is { Order: 1, Coefficients: [{ RowCount: 2 }], Intercepts.Count: 2, Residuals.Columns: 2 });
    }
}
