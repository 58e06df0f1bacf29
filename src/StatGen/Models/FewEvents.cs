using System.Numerics.Tensors;

namespace StatGen.Models;

/// <summary>Finds a series that is flat but for a handful of events, so that a model has only those to learn from.</summary>
internal static class FewEvents
{
    private const int MostEvents = 5;

    /// <summary>The share of the sum of squares that the events must hold.</summary>
    private const double LeastShare = 0.9;

    /// <summary>Among fewer rows than this for each, a few ordinary values may hold that share.</summary>
    private const int LeastRowsAnEvent = 10;

    /// <summary>Null for a single event, which has a warning of its own.</summary>
    public static Warning? Of(ReadOnlySpan<double> x, Phrase subject)
    {
        double[] squares = new double[x.Length];
        Magnitude.Standardize(x, Selection.Median(x.ToArray()), squares);
        TensorPrimitives.Multiply<double>(squares, squares, squares);
        double total = Reductions.Sum(squares);
        double held = 0;
        List<int> rows = [];
        while (held < LeastShare * total && rows.Count < Math.Min(MostEvents, x.Length / LeastRowsAnEvent))
        {
            rows.Add(TensorPrimitives.IndexOfMax<double>(squares));
            held += squares[rows[^1]];
            squares[rows[^1]] = 0;
        }

        return held < LeastShare * total || rows.Count < 2
            ? null
            : new(
                WarningKind.DominantValues,
                $"{subject} has too few events: its {rows.Count} values at {new RowMention([.. rows.Order()])} hold "
                    + $"{100 * held / total:0}% of the sum of squares. The fit rests on them, and its intervals are rough.",
                Remedy.Special("Use a longer series, or sum the rows over longer periods.")
            );
    }
}
