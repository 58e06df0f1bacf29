namespace StatGen.Models;

/// <summary>
/// The best model with one difference, for a series whose level was taken to be steady. The test that chooses the differences often
/// misses the wandering of a short series, and the intervals of a steady model are then far too short.
/// </summary>
/// <param name="Fit">The model.</param>
/// <param name="Share">How probable it is beside the steady one.</param>
internal sealed record WanderingRival(ArimaFit Fit, double Share)
{
    /// <summary>The steady model gives the point forecast, so it keeps the rest.</summary>
    private const double MostShare = 0.75;

    private const double LeastShare = 0.01;

    /// <summary>Null where the differences were given or taken, and where the data rules the rival out.</summary>
    public static WanderingRival? Of(ArimaFit steady, ArimaRequest request, OrderCriterion criterion, CancellationToken cancellation)
    {
        ArimaOrders least = request.Least with { D = 1, SeasonalD = steady.Orders.SeasonalD };
        bool hasDrift = request.Drift == true;
        bool wasFoundSteady = request.Order.D is null && steady.Orders.D == 0 && !steady.IsExact;
        if (!wasFoundSteady || (hasDrift && least.SeasonalD > 0) || !request.CanFit(least, hasDrift, cancellation))
        {
            return null;
        }

        ArimaRequest differenced = request with
        {
            Order = request.Order with { D = 1 },
            Seasonal = request.Seasonal with { D = least.SeasonalD },
        };
        ArimaFit wandering = StepwiseSearch.Fit(differenced, criterion, cancellation);
        int rows = wandering.Data.UsedRows;
        double oddsAgainst = PriorOddsAgainst(steady.Orders) * Math.Exp((Bic(wandering, rows) - BicOfChanges(steady, rows)) / 2);
        double share = Math.Min(MostShare, 1 / (1 + oddsAgainst));
        return share >= LeastShare && !wandering.IsExact ? new(wandering, share) : null;
    }

    /// <summary>The test has found for the steady model. But a series whose seasons wander is likely to do so in its level too.</summary>
    private static double PriorOddsAgainst(ArimaOrders steady) => steady.SeasonalD == 0 ? 2 : 0.5;

    private static double Bic(ArimaFit fit, int rows) =>
        (-2 * fit.LogLikelihood) + ((fit.Orders.Count + fit.Data.TermCount) * Math.Log(rows));

    /// <summary>
    /// The steady model's BIC on the changes of its series, which are one row fewer and all that the rival sees. Changes say nothing of a
    /// constant, so their likelihood is the series' integrated over it. A model with no constant loses an average row.
    /// </summary>
    private static double BicOfChanges(ArimaFit fit, int rows)
    {
        ArimaData data = fit.Data;
        if (!data.HasMean && !data.HasDrift)
        {
            return Bic(fit, rows) + (2 * fit.LogLikelihood / data.UsedRows);
        }

        double error = data.InOriginalUnits(fit.SlopeErrors[0], 0) * (data.HasMean ? 1 : fit.Orders.Period);
        return Bic(fit, rows) - Math.Log(rows) - Math.Log(2 * Math.PI) - (2 * Math.Log(error));
    }
}
