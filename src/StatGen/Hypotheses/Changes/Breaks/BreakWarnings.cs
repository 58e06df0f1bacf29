namespace StatGen.Hypotheses;

/// <summary>Signs that one break is the wrong picture of a statistic's history.</summary>
internal static class BreakWarnings
{
    /// <param name="name">The output.</param>
    /// <param name="influence">Its influence.</param>
    /// <param name="residuals">What one step leaves of that.</param>
    /// <param name="windows">Those of the data.</param>
    /// <param name="period">That of the scheme.</param>
    public static IEnumerable<Warning> For(OutputMention name, double[] influence, double[] residuals, WindowSet windows, int period)
    {
        if (Rounding.IsConstant(influence))
        {
            return [new(WarningKind.NoVariation, $"No row moves {name} more than another does, so it cannot show a break.")];
        }

        // Each of these would also pass for those after it.
        Warning? ofShape = OfTrend(name, influence)
            ?? OfSecondBreak(name, new(residuals), windows, Change.Step.Fit(influence).Fit.Place)
            ?? ChangeWarnings.OfWandering(residuals, $"Apart from one break, the series behind {name}");
        Remedy ofSeasons = Remedy.InCode("Give Scheme.SeasonalBlock with that period.");
        return [.. ofShape is null ? [] : (Warning[])[ofShape], .. SeasonWarning.For(residuals, period, ofSeasons)];
    }

    /// <summary>
    /// For an output that follows the volatility of uncorrelated values. It is given only where the verdict may turn on it.
    /// </summary>
    public static IEnumerable<Warning> OfVolatility(OutputMention name, double pValue)
    {
        var doubt = new Warning(
            WarningKind.LongMemory,
            $"Calm and stormy spells, as returns have, can pass for a break in {name}, and the test allows for them only in part.",
            SlowWarnings.Unsettled
        );
        return SlowWarnings.ForVerdict([doubt.AsNote()], pValue).Cautions();
    }

    private static Warning? OfTrend(OutputMention name, double[] influence) =>
        ChangeWarnings.Better(Change.Line, Change.Step, influence) is null
            ? null
            : new(
                WarningKind.NotStationary,
                $"A steady drift of {name} fits the data better than one break does, so the row of the break means little.",
                ChangeWarnings.TryATrend
            );

    /// <summary>
    /// Skewed residuals still step at the first break once their extremes are cut back, so a place near it does not count.
    /// </summary>
    private static Warning? OfSecondBreak(OutputMention name, SeriesProfile residuals, WindowSet windows, int first) =>
        DriftWarnings.PlaceOfShift(residuals) is { } place && Math.Abs(place - first) > StepChange.LeastShare / 2 * windows.Count
            ? new(
                WarningKind.Shift,
                $"There may be another break in {name} near {new RowMention(windows.RowOf(place))}. "
                    + $"The test takes that one for noise, which raises the p-value.",
                Remedy.Special("Test the stretches before and after it apart.")
            )
            : null;
}
