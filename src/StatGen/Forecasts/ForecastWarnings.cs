using StatGen.Models;

namespace StatGen;

/// <summary>What a forecast adds to the doubts of its model.</summary>
internal static class ForecastWarnings
{
    /// <summary>With fewer residuals, the tails of their distribution are mostly guesswork.</summary>
    private const int LeastResiduals = 40;

    /// <param name="ofModel">The model's own warnings, which come first.</param>
    /// <param name="stationary">The series that the model takes to be stationary.</param>
    /// <param name="residuals">The number that shocks are drawn from.</param>
    /// <param name="rowOf">The row of the data that a value of that series stands for.</param>
    public static Warning[] Of(IReadOnlyList<Warning> ofModel, double[] stationary, int residuals, Func<int, int> rowOf)
    {
        // A trend would pass for a shift, and has its own warning.
        bool isExplained = ofModel.Any(warning => warning.Kind is WarningKind.NotStationary or WarningKind.NoVariation);
        return [.. ofModel, .. isExplained ? [] : Shifts(stationary, rowOf), .. OfPool(residuals)];
    }

    public static IEnumerable<Warning> OfPool(int residuals)
    {
        if (residuals < LeastResiduals)
        {
            yield return new(
                WarningKind.TooFewRows,
                $"The shocks are drawn from only {residuals} residuals, so the intervals are likely to be too short."
            );
        }
    }

    /// <summary>
    /// The data says nothing of shocks beyond the most extreme residual. A pool that is small by any measure has its warning already.
    /// </summary>
    public static Warning? OfTail(double p, int residuals) =>
        residuals >= LeastResiduals && (residuals + 1) * Math.Min(p, 1 - p) < 1
            ? new(
                WarningKind.ThinTail,
                $"An interval, a band or a quantile reaches further into the tail than the {residuals} residuals do, "
                    + $"so it may understate the risk.",
                "Use a lower level or a longer series."
            )
            : null;

    /// <summary>A rival with a large share widens the distant intervals enough to need explaining.</summary>
    public static IEnumerable<Warning> OfRival(WanderingRival? rival)
    {
        const double LargeShare = 0.25;
        if (rival?.Share >= LargeShare)
        {
            yield return new(
                WarningKind.MayWander,
                $"The data does not settle whether the series returns to a level or wanders. So {100 * rival.Share:0}% of the paths "
                    + $"come from {rival.Fit.Name}, which wanders, and that widens the distant intervals.",
                "If you know which it does, give the number of differences: 0 if it returns, and 1 if it wanders."
            );
        }
    }

    /// <summary>A bootstrap's look for a shift in the level or the spread.</summary>
    private static IEnumerable<Warning> Shifts(double[] values, Func<int, int> rowOf)
    {
        var series = new SeriesProfile(values);
        IEnumerable<Warning> drifts = DriftWarnings.For($"the forecast", series, rowOf).Concat(DriftWarnings.OfSpread(series, rowOf));
        return drifts.Where(warning => warning.Kind == WarningKind.Shift).Take(1);
    }
}
