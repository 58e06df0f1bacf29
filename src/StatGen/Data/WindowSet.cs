using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace StatGen;

/// <summary>The windows of a series: <see cref="Dimension"/> rows each, one starting every <see cref="Stride"/> rows.</summary>
internal readonly struct WindowSet
{
    private readonly double[] _values;
    private readonly int _rows;
    private readonly int _columns;

    public WindowSet(Series series, int dimension, int stride)
    {
        if (series.Rows < dimension)
        {
            throw Guard.Error(nameof(series), $"series has {series.Rows} rows, fewer than the {dimension} that one window needs (the statistic's Dimension).");
        }

        (_values, _rows, _columns) = (series.Values, series.Rows, series.Columns);
        Series = series;
        Dimension = dimension;
        Stride = stride;
        Count = ((series.Rows - dimension) / stride) + 1;
    }

    public Series Series { get; }

    public int Dimension { get; }

    public int Stride { get; }

    public int Count { get; }

    /// <summary>The window of an index below <see cref="Count"/>. This is the innermost loop, so the index is not checked.</summary>
    public Window this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_values), (nint)index * Stride), Dimension, _columns, _rows);
    }

    /// <summary>The first row of every window, in one column.</summary>
    public double[] FirstRows(int column)
    {
        double[] values = new double[Count];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = this[i][0, column];
        }

        return values;
    }
}
