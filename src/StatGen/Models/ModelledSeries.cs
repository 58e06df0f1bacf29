using System.Numerics.Tensors;

namespace StatGen.Models;

/// <summary>The series that a model is fitted to, and the doubts that it raises whatever the model.</summary>
internal static class ModelledSeries
{
    public const string HarmOfATrend = "The model assumes a stationary series, so its fit and its forecasts may be far off.";

    /// <summary>Among few rows an ordinary one often holds half of the squares, so it must also lie this many deviations out.</summary>
    private const double LeastDeviations = 5;

    /// <summary>The series after so many differences, with values that differ by rounding alone made equal.</summary>
    public static Series Of(Series observed, int differences = 0)
    {
        int rows = observed.Rows - differences;
        double[] values = new double[rows * observed.Columns];
        for (int column = 0; column < observed.Columns; column++)
        {
            ReadOnlySpan<double> levels = observed.Column(column);
            ReadOnlySpan<double> changes = Difference(levels, differences);
            Rounding.Settle(changes, SizeOfLevels(levels, differences)).CopyTo(values.AsSpan(column * rows));
        }

        return new Series(values, rows, observed.Columns);
    }

    /// <summary>A copy of the values that are no gaps.</summary>
    public static double[] Observed(double[] values) =>
        Reductions.IndexOfNonFinite(values) < 0 ? [.. values] : Array.FindAll(values, value => !double.IsNaN(value));

    /// <summary>What a bootstrap would say of the same data. A robust fit has nothing to fear from one value.</summary>
    public static IEnumerable<Warning> Warnings(Series modelled, bool isRobust, int differences = 0)
    {
        for (int column = 0; column < modelled.Columns; column++)
        {
            Phrase subject = differences > 0 ? $"The differenced series" : SeriesWarnings.Subject(modelled, column);
            if (SeriesWarnings.Of(modelled.Column(column), subject, HarmOfATrend) is { } ofShape)
            {
                yield return ofShape;
            }

            if (!isRobust && DominantValues(modelled.Column(column), subject, "Check that value, or use a robust fit.") is { } ofFew)
            {
                // A change belongs to the later of its rows.
                yield return ofFew.FromRow(differences);
            }
        }
    }

    private static ReadOnlySpan<double> Difference(ReadOnlySpan<double> series, int times)
    {
        for (int i = 0; i < times; i++)
        {
            double[] changes = new double[series.Length - 1];
            TensorPrimitives.Subtract(series[1..], series[..^1], changes);
            Guard.AllFinite(changes, nameof(series));
            series = changes;
        }

        return series;
    }

    /// <summary>The size whose rounding the differences carry. A high quantile stands for the largest, which may be an outlier.</summary>
    private static double SizeOfLevels(ReadOnlySpan<double> levels, int differences)
    {
        if (differences == 0)
        {
            return 0;
        }

        double[] sizes = new double[levels.Length];
        TensorPrimitives.Abs(levels, sizes);
        return Math.ScaleB(Selection.Smallest(sizes, (int)(0.9 * (sizes.Length - 1))), differences - 1);
    }

    /// <summary>One value that outweighs the rest, or else a few that do.</summary>
    public static Warning? DominantValues(ReadOnlySpan<double> x, Phrase subject, string adviceOnOne) =>
        DominantValue(x, subject, adviceOnOne) ?? FewEvents.Of(x, subject);

    private static Warning? DominantValue(ReadOnlySpan<double> x, Phrase subject, string advice)
    {
        double[] deviations = new double[x.Length];
        Magnitude.Standardize(x, Reductions.Mean(x), deviations);
        int row = TensorPrimitives.IndexOfMaxMagnitude<double>(deviations);
        double share = deviations[row] * deviations[row] / Reductions.Dot(deviations, deviations);
        double leastShare = Math.Max(0.5, LeastDeviations * LeastDeviations / x.Length);
        if (!(share > leastShare))
        {
            return null;
        }

        return new(
            WarningKind.DominantValues,
            $"{subject} has one value, at {new RowMention(row)}, that outweighs all the others together: "
                + $"it holds {100 * share:0}% of the sum of squares. The fit rests on it and is unreliable.",
            advice
        );
    }

    /// <summary>The longest run of equal returns, if it is too long for a holiday.</summary>
    public static Warning? Standstill(ReadOnlySpan<double> returns)
    {
        const int LeastRows = 10;
        (int last, int longest, int length) = (0, 0, 1);
        for (int row = 1; row < returns.Length; row++)
        {
            length = returns[row] == returns[row - 1] ? length + 1 : 1;
            (last, longest) = length >= longest ? (row, length) : (last, longest);
        }

        return longest < LeastRows
            ? null
            : new(
                WarningKind.DegenerateFit,
                $"From {new RowMention(last - longest + 1)}, {longest} returns in a row equal {returns[last]:G6}, as when prices are "
                    + $"carried forward. The fit takes them for a spell with no volatility, so its intervals may be far too short.",
                "Leave out the rows in which nothing was traded."
            );
    }
}
