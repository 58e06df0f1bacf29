namespace StatGen;

/// <summary>Leaves out the windows in which a statistic would read a gap.</summary>
internal static class GapFilter
{
    /// <param name="windows">The windows of a series with gaps.</param>
    /// <param name="evaluate">The statistic's outputs on any windows of that shape.</param>
    public static WindowSet ForStatistic(WindowSet windows, Func<WindowSet, double[]> evaluate)
    {
        if (windows is { Dimension: 1, Series.Columns: 1 })
        {
            return Complete(windows);
        }

        var filled = new WindowSet(Filled(windows.Series), windows.Dimension, windows.Stride);
        bool[] isRead = new ReadCells(windows.Choice is { } choice ? filled.Only(choice) : filled, evaluate).Find();
        WindowSet kept = Without(windows, isRead);
        if (!isRead.Contains(false))
        {
            return kept;
        }

        // The cells were found on a sample of the windows. If the gaps that remain still change the result, that sample missed a branch.
        bool areUnread = ReadCells.TryEvaluate(evaluate, kept).SequenceEqual(ReadCells.TryEvaluate(evaluate, filled.Only(kept.Choice!)));
        return areUnread ? kept : Complete(windows);
    }

    /// <summary>The windows that hold no gap at all.</summary>
    public static WindowSet Complete(WindowSet windows) =>
        Without(windows, [.. Enumerable.Repeat(true, windows.Dimension * windows.Series.Columns)]);

    /// <summary>A copy in which each gap holds the last value before it, or else the first after it.</summary>
    private static Series Filled(Series series)
    {
        double[] values = [.. series.Values];
        for (int column = 0; column < series.Columns; column++)
        {
            Span<double> own = values.AsSpan(column * series.Rows, series.Rows);
            double last = own[own.IndexOfAnyExcept(double.NaN)];
            foreach (ref double value in own)
            {
                last = value = double.IsNaN(value) ? last : value;
            }
        }

        return new(values, series.Rows, series.Columns);
    }

    private static WindowSet Without(WindowSet windows, bool[] isRead)
    {
        Series series = windows.Series;
        bool[] readsAGap = new bool[series.Rows];
        for (int column = 0; column < series.Columns; column++)
        {
            ReadOnlySpan<double> values = series.Column(column);
            List<int> gaps = [];
            for (int row = 0; row < values.Length; row++)
            {
                if (double.IsNaN(values[row]))
                {
                    gaps.Add(row);
                }
            }

            foreach (int row in Enumerable.Range(0, windows.Dimension).Where(row => isRead[(column * windows.Dimension) + row]))
            {
                Cancellation.Check();
                foreach (int gap in gaps.Where(gap => gap >= row))
                {
                    readsAGap[gap - row] = true;
                }
            }
        }

        int[] places = [.. Enumerable.Range(0, windows.Count).Select(windows.PlaceOf).Where(place => !readsAGap[place])];
        return places.Length > 0
            ? windows.Only(new(places) { SourceRows = windows.Choice?.SourceRows, LeftOut = windows.Count - places.Length })
            : throw Guard.Error(
                nameof(series),
                $"series has a gap in every one of its {windows.Count} windows of {windows.Dimension} row(s), so none is left. "
                    + $"Use fewer lags or columns, or fill the gaps in."
            );
    }
}
