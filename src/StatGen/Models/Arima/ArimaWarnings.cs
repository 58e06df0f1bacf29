namespace StatGen.Models;

/// <summary>The doubts about an ARIMA fit: of its peak, of the data that its ARMA part must explain, and of its residuals.</summary>
internal static class ArimaWarnings
{
    /// <summary>A fit has this many rows for each coefficient before its estimates mean much.</summary>
    private const int LeastRowsACoefficient = 5;

    private static readonly Remedy AdviceOnVarianceOfLogarithms = Remedy.Special(
        "Fit a recent stretch, in which the swings are like today's."
    );

    public static IEnumerable<Warning> Of(ArimaFit fit, ArimaRequest request, bool isOfLogarithms)
    {
        ArimaData data = fit.Data;
        string subject = Subject(data);
        if (fit.IsExact)
        {
            return [ModelChecks.NoVariation(subject)];
        }

        double[] residuals = Array.ConvertAll(fit.Residuals, residual => double.IsNaN(residual) ? 0 : residual);
        Warning? ofSeasons = OfSeasons(request);
        IEnumerable<Warning> ofResiduals = fit.ResidualCheck.Warnings(
            adviceOnVariance: isOfLogarithms ? AdviceOnVarianceOfLogarithms : null
        );
        Warning?[] doubts =
        [
            ofSeasons,
            UnseenLags.Of(data),
            .. fit.Warnings(),
            OfLength(fit),
            SeriesWarnings.Of(fit.Noise, $"{subject}", ModelledSeries.HarmOfATrend) ?? OfRoot(fit, request),
            ModelledSeries.DominantValues(residuals, $"The series of residuals", "Check that value, and mark it as a gap if it is wrong."),
            // A season that is too long to be tested leaves waves in the residuals, which pass for a shorter one.
            .. ofResiduals.Where(warning => ofSeasons is null || warning.Kind != WarningKind.RemainingSeasons),
        ];
        return doubts.OfType<Warning>();
    }

    private static string Subject(ArimaData data) =>
        (data.HasMean ? "The series" : "The differenced series") + (data.Regressors > 0 || data.HasDrift ? ", less its regression," : "");

    private static Warning? OfSeasons(ArimaRequest request) =>
        request.Seasonal.D is not null || request.Values.Length / Differences.LeastSeasons >= request.Period
            ? null
            : new(
                WarningKind.TooFewRows,
                $"The series holds too few seasons: {Math.Floor(10.0 * request.Values.Length / request.Period) / 10} of {request.Period} "
                    + $"rows each, where it takes {Differences.LeastSeasons} to tell a pattern from noise. "
                    + $"So no seasonal difference was tried, and the forecasts may miss the pattern.",
                Remedy.Special(
                    "If you know that the pattern repeats, give the seasonal orders 0, 1, 0, which carry the last season forward."
                )
            );

    private static Warning? OfLength(ArimaFit fit)
    {
        int coefficients = fit.Orders.Count + fit.Data.TermCount;
        return fit.Data.UsedRows >= LeastRowsACoefficient * coefficients
            ? null
            : new(
                WarningKind.TooFewRows,
                $"The fit has only {fit.Data.UsedRows} rows for its {coefficients} coefficient(s), so it follows their noise.",
                "Lower the orders, or use more data."
            );
    }

    private static Warning? OfRoot(ArimaFit fit, ArimaRequest request) =>
        fit.ArRadius <= Math.Max(0.99, 1 - (1.0 / fit.Data.UsedRows))
            ? null
            : new(
                WarningKind.NotStationary,
                $"The AR part is close to a unit root (its largest inverse root is {fit.ArRadius:F4}). "
                    + $"The fitted model is stationary and may understate the uncertainty.",
                AdviceOnRoot(fit, request)
            );

    /// <summary>The difference that would take the root away is advised only if the regressors survive it.</summary>
    private static Remedy AdviceOnRoot(ArimaFit fit, ArimaRequest request)
    {
        ArimaOrders orders = fit.Orders;
        bool isSeasonal = LagPolynomial.Radius(fit.Coefficients.Values[orders.Ar]) < fit.ArRadius;
        ArimaOrders differenced = isSeasonal ? orders with { SeasonalD = orders.SeasonalD + 1 } : orders with { D = orders.D + 1 };
        if (CanFit(request) || !CanFit(request with { Regressors = null }))
        {
            return new("Add a difference, or leave the number of differences to be chosen.");
        }

        return Remedy.Special(
            isSeasonal
                ? "The regressors explain only part of the seasonal pattern, and a seasonal difference would remove one of them. "
                    + "Add regressors for the rest of the pattern, or leave out those that repeat every season."
                : "A further difference would remove a regressor. If the series wanders, leave out the regressors that describe its trend."
        );

        bool CanFit(ArimaRequest asked) => asked.CanFit(differenced, hasDrift: false, CancellationToken.None);
    }
}
