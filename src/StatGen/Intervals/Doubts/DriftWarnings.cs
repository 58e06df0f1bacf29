using System.Numerics.Tensors;

namespace StatGen;

/// <summary>Signs that the level or the spread of a series shifts at some row.</summary>
internal static class DriftWarnings
{
    private const int LeastWindows = 40;

    /// <summary>The best of all splits passes 3 standard errors in about one stationary series of twenty, and these very seldom.</summary>
    private const double PlainShift = 4.75;

    /// <summary>Clustered volatility mimics a shift in the spread, so it takes more, unless the output itself follows the spread.</summary>
    private const double PlainShiftOfSpread = 6.5;
    private const double LeastSpreadRatio = 1.6;

    /// <summary>Values are cut back to this many standard deviations, so that a spike is not taken for a shift, nor hides one.</summary>
    private const double Clip = 3;

    /// <summary>The warnings of a series that governs an output: its influence, or else a column of the data.</summary>
    public static IEnumerable<Warning> For(Phrase name, SeriesProfile series, Func<int, int> rowOf)
    {
        if (PlaceOfShift(series) is { } place && series.MayLackALevel)
        {
            yield return Shifted(
                $"The level or the variance of the series shifts near {new RowMention(rowOf(place))}, and {name} with it."
            );
        }
    }

    /// <summary>The first place after a shift in the level that short memory cannot explain; null where there is none.</summary>
    public static int? PlaceOfShift(SeriesProfile series)
    {
        if (series.Count < LeastWindows || series.Deviation == 0)
        {
            return null;
        }

        var shift = LevelShift.Largest(Clipped(series));
        return IsPlain(shift, PlainShift) ? shift.Index : null;
    }

    /// <summary>A plain shift in the spread of a column, whatever the output.</summary>
    public static IEnumerable<Warning> OfSpread(SeriesProfile column, Func<int, int> rowOf)
    {
        if (column.Count < LeastWindows || column.Deviation == 0)
        {
            yield break;
        }

        double[] distances = Clipped(column);
        TensorPrimitives.Abs<double>(distances, distances);
        var shift = LevelShift.Largest(distances);
        double ratio = Math.Max(shift.Before, shift.After) / Math.Min(shift.Before, shift.After);
        if (ratio > LeastSpreadRatio && IsPlain(shift, PlainShiftOfSpread))
        {
            yield return Shifted($"The variance of the series shifts near {new RowMention(rowOf(shift.Index))}.");
        }
    }

    private static Warning Shifted(Phrase finding) =>
        new(
            WarningKind.Shift,
            $"{finding} The result mixes two periods, and may hold for neither.",
            Remedy.InCode("Work on the stretches before and after that row apart. BootstrapTest.NoBreak tests the shift, and dates it.")
        );

    private static double[] Clipped(SeriesProfile series)
    {
        double[] clipped = new double[series.Count];
        TensorPrimitives.Clamp(series.Values, -Clip, Clip, clipped);
        TensorPrimitives.Subtract(clipped, Reductions.Mean(clipped), clipped);
        return clipped;
    }

    /// <summary>Whether the shift passes so many standard errors, once they allow for the dependence that remains.</summary>
    private static bool IsPlain(LevelShift shift, double errors)
    {
        if (!(shift.NaiveRatio > errors))
        {
            return false;
        }

        var remainder = new SeriesProfile(shift.Remainder);
        double inflation = remainder.Count / remainder.IndependentValues;
        if (Persistence.Of(remainder.Values) is var persistence && persistence.IsPlain(remainder.Skewness))
        {
            inflation = Math.Max(inflation, persistence.Inflation(remainder.Count));
        }

        return shift.NaiveRatio > errors * Math.Sqrt(inflation);
    }
}
