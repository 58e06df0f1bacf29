namespace StatGen.Models;

/// <summary>
/// A row at which the size of the returns changes for good, and far more abruptly than any spell of volatility does. One GARCH model can
/// span that only with a variance that chases every shock, so it forecasts badly long after.
/// </summary>
/// <param name="Row">The first row of the new size.</param>
/// <param name="Ratio">How many times as large the returns are from there on.</param>
/// <param name="Since">The fit to those rows.</param>
internal sealed record VarianceBreak(int Row, double Ratio, GarchModel Since)
{
    /// <summary>The rows on each side whose mean sizes are compared.</summary>
    private const int Window = 30;

    /// <summary>The fewest rows on a side of a break. They tell the new size roughly, which is more than the rows before them do.</summary>
    private const int LeastRows = 10;

    /// <summary>The old size must have held over this many rows, where the series has them.</summary>
    private const int RowsBefore = 200;

    private const double LeastRatio = 4;

    /// <summary>Rounding, for returns of size 1. It keeps the logarithms of a flat stretch finite.</summary>
    private const double LeastSize = 1e-9;

    /// <summary>In deviance, for a fit on each side over one fit. A crisis that builds up over days gains far less.</summary>
    private const double LeastGain = 50;

    /// <summary>Null where there is none.</summary>
    public static VarianceBreak? Of(GarchModel whole, CancellationToken cancellation)
    {
        ReadOnlySpan<double> returns = whole.Observed.Column(0);
        double median = Selection.Median(whole.Peak.Returns.ToArray());
        double[] sizes = Array.ConvertAll(whole.Peak.Returns, value => Math.Max(LeastSize, Math.Abs(value - median)));
        if (SharpestChange(sizes) is not { } row || ModelChecks.IsConstant(returns[row..]))
        {
            return null;
        }

        // Medians, since one crash and its wake can carry a mean.
        double ratio = Selection.Median(sizes.AsSpan(row..)) / Selection.Median(sizes.AsSpan(Math.Max(0, row - RowsBefore)..row));
        if (Math.Max(ratio, 1 / ratio) < LeastRatio)
        {
            return null;
        }

        var since = new GarchModel(returns[row..], whole.IsAsymmetric, cancellation);
        double before = ModelChecks.IsConstant(returns[..row])
            ? double.PositiveInfinity
            : new GarchFit(returns[..row], whole.IsAsymmetric, cancellation).LogLikelihood;
        if (!(2 * (before + since.LogLikelihood - whole.LogLikelihood) > LeastGain))
        {
            return null;
        }

        return since.Break is { } later ? later with { Row = row + later.Row } : new(row, ratio, since);
    }

    public Warning Warning
    {
        get
        {
            string change = Ratio > 1 ? "larger" : "smaller";
            double times = Math.Max(Ratio, 1 / Ratio);
            string factor = times < 1e4 ? Invariant.Text($"about {times:0} times") : "far";
            return new(
                WarningKind.Shift,
                $"From {new RowMention(Row)}, the returns are {factor} {change} than before. No one GARCH model spans such a break, "
                    + $"so forecasts come from a fit to the {Since.Observed.Rows} rows since.",
                Remedy.Special("Check for a change of units, and leave out the earlier rows.")
            );
        }
    }

    /// <summary>Of the changes between neighbouring windows that last to the end, the largest.</summary>
    private static int? SharpestChange(double[] sizes)
    {
        double[] sizesFrom = new double[sizes.Length + 1];
        for (int row = sizes.Length - 1; row >= 0; row--)
        {
            sizesFrom[row] = sizesFrom[row + 1] + sizes[row];
        }

        (int sharpest, double highest) = (-1, Math.Log(LeastRatio));
        for (int row = Window; row <= sizes.Length - Window; row++)
        {
            double before = MeanSize(row - Window, row);
            double atOnce = Math.Log(MeanSize(row, row + Window) / before);
            double lasting = Math.Log(MeanSize(row, sizes.Length) / before);
            if (Math.Abs(atOnce) >= highest && Math.Sign(atOnce) * lasting >= Math.Log(LeastRatio))
            {
                (sharpest, highest) = (row, Math.Abs(atOnce));
            }
        }

        if (sharpest < 0)
        {
            return null;
        }

        // One row on the wrong side would be an outlier there, so the row is settled by Laplace's likelihood of both windows.
        (int start, int end) = (sharpest - Window, sharpest + Window);
        return Enumerable.Range(start + LeastRows, (2 * (Window - LeastRows)) + 1).MinBy(row => Cost(start, row) + Cost(row, end));

        double Cost(int first, int past) => (past - first) * Math.Log(MeanSize(first, past));

        double MeanSize(int first, int past) => (sizesFrom[first] - sizesFrom[past]) / (past - first);
    }
}
