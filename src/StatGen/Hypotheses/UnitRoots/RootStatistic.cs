using System.Numerics.Tensors;

namespace StatGen.Hypotheses;

/// <summary>
/// The Dickey-Fuller statistic of one column, or Engle and Granger's of the first of several on the rest. It is one
/// worker's, and allocates nothing once made.
/// </summary>
/// <param name="rows">The rows of each column.</param>
/// <param name="columns">The number of columns.</param>
/// <param name="trend">The trend.</param>
/// <param name="lags">The lags, or null to choose them on each series.</param>
/// <param name="mostLags">The most that may be chosen.</param>
/// <param name="cancellation">Stops an evaluation.</param>
internal sealed class RootStatistic(int rows, int columns, Trend trend, int? lags, int mostLags, CancellationToken cancellation)
{
    private readonly double[] _time = DickeyFuller.Line(rows, first: (1 - rows) / 2.0, step: 1);

    // The residuals of several columns have lost their trend already.
    private readonly DickeyFuller _regression = new(rows, columns == 1 ? trend : Trend.None, Math.Max(lags ?? 0, mostLags), cancellation);

    /// <summary>The lags of the last series.</summary>
    public int Lags { get; private set; }

    /// <summary>The lags that AIC chooses for the last series.</summary>
    public int ChooseLags() => _regression.ChooseLags(mostLags);

    /// <summary>Takes the columns one after the other, and leaves each without its trend and what those after it explain.</summary>
    public double Evaluate(Span<double> values)
    {
        for (int column = columns - 1; column >= 0; column--)
        {
            Span<double> x = values.Slice(column * rows, rows);
            RemoveTrend(x);
            for (int done = columns - 1; done > column; done--)
            {
                cancellation.ThrowIfCancellationRequested();
                Remove(values.Slice(done * rows, rows), x);
            }
        }

        _regression.Load(values[..rows]);
        Lags = lags ?? ChooseLags();
        return _regression.Statistic(Lags);
    }

    public void RemoveTrend(Span<double> x)
    {
        cancellation.ThrowIfCancellationRequested();
        if (trend != Trend.None)
        {
            TensorPrimitives.Subtract(x, Reductions.Mean(x), x);
        }

        if (trend == Trend.Linear)
        {
            Remove(_time, x);
        }
    }

    private static void Remove(ReadOnlySpan<double> direction, Span<double> x)
    {
        double slope = Reductions.Dot(direction, x) / Reductions.Dot(direction, direction);
        TensorPrimitives.MultiplyAdd(direction, -slope, x, x);
    }
}
