namespace StatGen.Hypotheses;

/// <summary>Reasons to doubt a test for a trend, or its slope.</summary>
internal static class TrendWarnings
{
    /// <summary>With this share of the pairs tied, the median slope stays at 0 through a plain trend.</summary>
    private const double ManyTies = 0.1;

    public static IEnumerable<Warning> OfData(int rows, SeasonalPoints points, PairSlopes slopes, double slope, ChangeNoise noise)
    {
        if (points.Count < rows)
        {
            yield return new(
                WarningKind.Gaps,
                $"{rows - points.Count} of the {rows} rows were left out because of gaps. "
                    + $"The result holds only if the reason for a gap has nothing to do with the missing value."
            );
        }

        if (points.Count < BlockLengthChoice.LeastBlocks * noise.Plan.BlockLength)
        {
            yield return new(
                WarningKind.TooFewBlocks,
                $"There are too few blocks: {points.Count} values hold only {points.Count / noise.Plan.BlockLength:0.#} "
                    + $"of length {noise.Plan.BlockLength}. The p-value is unreliable."
            );
        }

        if (slopes.Level == slopes.Count)
        {
            yield return new(WarningKind.NoVariation, $"All the values that are compared are equal, so they cannot show a trend.");
        }
        else if (slope == 0 && slopes.Level > ManyTies * slopes.Count)
        {
            yield return new(
                WarningKind.NoVariation,
                $"The slope is 0 because {100.0 * slopes.Level / slopes.Count:0}% of the pairs of values are tied. The p-value holds, "
                    + $"and so do the signs of the interval's ends, but neither those ends nor the slope measure the trend.",
                "For its size, fit a line by least squares."
            );
        }
    }

    /// <param name="points">The data.</param>
    /// <param name="residuals">The ranks of what the line leaves.</param>
    /// <param name="period">That of the test.</param>
    public static IEnumerable<Warning> OfShape(SeasonalPoints points, double[] residuals, int period)
    {
        Warning? ofShape = OfStep(points) ?? ChangeWarnings.OfWandering(residuals, $"Apart from a straight line, the series");
        Remedy ofSeasons = Remedy.InCode("Give that period, so that only values of one season are compared.");
        return [.. ofShape is null ? [] : (Warning[])[ofShape], .. SeasonWarning.For(residuals, period, ofSeasons)];
    }

    private static Warning? OfStep(SeasonalPoints points) =>
        ChangeWarnings.Better(Change.Step, Change.Line, points.Ranks(slope: 0)) is { Place: var place }
            ? new(
                WarningKind.Shift,
                $"One shift of the level near {new RowMention(points.Times.Order().ElementAt(place))} fits the series better than a steady "
                    + $"trend does, so the slope may describe no part of it.",
                ChangeWarnings.TryABreak
            )
            : null;
}
