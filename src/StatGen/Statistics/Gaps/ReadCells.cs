namespace StatGen;

/// <summary>
/// Finds the cells of a window that a statistic reads, by changing them in a sample of windows and watching its outputs. That works for any
/// code, and costs the innermost loop nothing. Cells are numbered down each column in turn.
/// </summary>
internal sealed class ReadCells
{
    private const int MostWindows = 256;
    private const int MostValues = 1 << 20;

    /// <summary>Enough for a line and its scale.</summary>
    private const int LeastWindows = 4;

    private readonly Func<WindowSet, double[]> _evaluate;
    private readonly WindowSet _sample;
    private readonly double[] _original;
    private readonly double[] _outputs;

    /// <param name="windows">Windows with no gap.</param>
    /// <param name="evaluate">The statistic's outputs on any windows of that shape.</param>
    public ReadCells(WindowSet windows, Func<WindowSet, double[]> evaluate)
    {
        int dimension = windows.Dimension;
        int count = Math.Min(windows.Count, Math.Clamp(MostValues / (dimension * windows.Series.Columns), LeastWindows, MostWindows));

        // The sample's windows lie end to end, so that no two share a cell.
        int[] rows =
        [
            .. from i in Enumerable.Range(0, count)
            from row in Enumerable.Range(windows.PlaceOf((int)((long)i * windows.Count / count)), dimension)
            select row,
        ];
        (_evaluate, _sample) = (evaluate, new(windows.Series.Take(rows), dimension, dimension));
        (_original, _outputs) = ([.. _sample.Series.Values], TryEvaluate(evaluate, _sample));
    }

    /// <summary>No outputs where the statistic refuses the windows.</summary>
    public static double[] TryEvaluate(Func<WindowSet, double[]> evaluate, WindowSet windows)
    {
        Cancellation.Check();
        try
        {
            return evaluate(windows);
        }
        catch (Exception exception) when (Cancellation.IsRefusal(exception))
        {
            return [];
        }
    }

    /// <summary>For each cell, whether it is read. Where the statistic has no value on the sample, all count as read.</summary>
    public bool[] Find()
    {
        bool[] isRead = new bool[_sample.Dimension * _sample.Series.Columns];
        if (_outputs.Length == 0 || !_outputs.All(double.IsFinite))
        {
            Array.Fill(isRead, true);
        }
        else
        {
            Search(isRead, 0, isRead.Length);
        }

        return isRead;
    }

    /// <summary>Halves the cells, so that a long lag takes few trials.</summary>
    private void Search(bool[] isRead, int first, int end)
    {
        // NaN spoils any arithmetic but can slip through a comparison, which a move to one side or the other upsets.
        if (!Matters(first, end, 1) && !Matters(first, end, -1) && !Matters(first, end, double.NaN))
        {
            return;
        }

        if (end - first == 1)
        {
            isRead[first] = true;
            return;
        }

        Search(isRead, first, (first + end) / 2);
        Search(isRead, (first + end) / 2, end);
    }

    /// <summary>
    /// Whether the outputs change when these cells move past all the data, by distances that differ from window to window.
    /// </summary>
    private bool Matters(int first, int end, double direction)
    {
        const int Distances = 7;
        (Series series, int dimension) = (_sample.Series, _sample.Dimension);
        double step = direction * (1 + (2 * _original.Max(Math.Abs)));
        for (int cell = first; cell < end; cell++)
        {
            int top = (cell / dimension * series.Rows) + (cell % dimension);
            for (int window = 0; window < _sample.Count; window++)
            {
                series.Values[top + (window * dimension)] += step * (1 + ((window + cell) % Distances));
            }
        }

        bool isChanged = !TryEvaluate(_evaluate, _sample).SequenceEqual(_outputs);
        _original.CopyTo(series.Values, 0);
        return isChanged;
    }
}
