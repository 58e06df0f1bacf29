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
    /// No path has a shock beyond the most extreme residual. A pool that is small by any measure has its warning already.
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

    /// <summary>A bootstrap's look for a shift in the level or the spread.</summary>
    private static IEnumerable<Warning> Shifts(double[] values, Func<int, int> rowOf)
    {
        var series = new SeriesProfile(values);
        IEnumerable<Warning> drifts = DriftWarnings.For("the forecast", series, rowOf).Concat(DriftWarnings.OfSpread(series, rowOf));
        return drifts.Where(warning => warning.Kind == WarningKind.Shift).Take(1);
    }
}
