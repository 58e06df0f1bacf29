using StatGen.Models;

namespace StatGen;

/// <summary>The rows that one fit serves in a backtest of value at risk.</summary>
/// <param name="Trials">One for each row. Its interval runs from the value at risk upwards.</param>
/// <param name="Warnings">Those of the fit.</param>
internal sealed record RiskStretch(BacktestTrial[] Trials, Warning[] Warnings)
{
    /// <summary>
    /// Filtered historical simulation. A row's value at risk is the mean plus its volatility times a quantile of the fit's shocks. The
    /// volatility takes in each return once that has been judged, while the coefficients and the shocks stay as they were fitted.
    /// </summary>
    /// <param name="model">Fitted to rows that end just before these.</param>
    /// <param name="returns">Those to judge.</param>
    /// <param name="firstRow">The row of the first in the whole series.</param>
    /// <param name="share">The share that should fall below.</param>
    public static RiskStretch Of(GarchModel model, ReadOnlySpan<double> returns, int firstRow, double share)
    {
        GarchFit fit = model.Latest.Peak;
        double mean = model.Latest.Mean;
        double shock = fit.Unit * fit.Recent.Scale * new ReplicateSet(fit.Recent.Pool).Quantile(share);
        double variance = fit.NextVariance;
        var trials = new BacktestTrial[returns.Length];
        for (int t = 0; t < returns.Length; t++)
        {
            trials[t] = new(firstRow + t, mean, new(mean + (Math.Sqrt(variance) * shock), double.PositiveInfinity), returns[t]);
            variance = fit.Coefficients.NextVariance(variance, (returns[t] - mean) / fit.Unit);
        }

        Warning?[] warnings = [.. model.CautionsOfForecasts, ForecastWarnings.OfTail(share, fit.Recent.Pool.Length)];
        return new(trials, [.. warnings.OfType<Warning>().Select(warning => warning.FromRow(firstRow - model.Observed.Rows))]);
    }
}
