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
        Warning? ofShape = OfEdge(name, influence, windows)
            ?? OfTrend(name, influence)
            ?? OfSecondBreak(name, influence, windows)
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

    /// <summary>A step that holds most of the variance, but lies nearer to an end than the test searches.</summary>
    private static Warning? OfEdge(OutputMention name, double[] influence, WindowSet windows)
    {
        // One wild value cannot pass for a step of so many.
        const int LeastSide = 3;
        (int n, int place, double most, double sum) = (influence.Length, 0, 0, 0);
        for (int before = 1; before <= n - LeastSide; before++)
        {
            sum += influence[before - 1];
            double explained = sum * sum / before / (n - before);
            (place, most) = before >= LeastSide && explained > most ? (before, explained) : (place, most);
        }

        return most > 0.5 && Math.Min(place, n - place) < (int)(StepChange.LeastShare * n)
            ? new(
                WarningKind.Shift,
                $"There is a large step in {name} near {new RowMention(windows.RowOf(place))}, too near an end of the series for the "
                    + $"test to find. The p-value and the row do not describe it.",
                Remedy.Special("Test a shorter stretch, in which each side of that step holds a tenth of the rows or more.")
            )
            : null;
    }

    private static Warning? OfTrend(OutputMention name, double[] influence) =>
        ChangeWarnings.Better(Change.Line, Change.Step, influence) is null
            ? null
            : new(
                WarningKind.NotStationary,
                $"A steady drift of {name} fits the data better than one break does, so the row of the break means little.",
                ChangeWarnings.TryATrend
            );

    /// <summary>A plain shift within the stretch before the likeliest break, or else within that after it.</summary>
    private static int? PlaceOfSecondBreak(double[] influence)
    {
        int first = Change.Step.Fit(influence).Fit.Place;
        return DriftWarnings.PlaceOfShift(new(influence.AsSpan(..first)))
            ?? (first + DriftWarnings.PlaceOfShift(new(influence.AsSpan(first..))));
    }

    private static Warning? OfSecondBreak(OutputMention name, double[] influence, WindowSet windows) =>
        PlaceOfSecondBreak(influence) is { } place
            ? new(
                WarningKind.Shift,
                $"There may be another break in {name} near {new RowMention(windows.RowOf(place))}. "
                    + $"The test takes that one for noise, which raises the p-value.",
                Remedy.Special("Test the stretches before and after it apart.")
            )
            : null;
}
