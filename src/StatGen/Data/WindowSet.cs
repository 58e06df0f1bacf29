using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace StatGen;

/// <summary>The windows of a series: <see cref="Dimension"/> rows each, one starting every <see cref="Stride"/> rows.</summary>
internal readonly struct WindowSet
{
    public WindowSet(Series series, int dimension, int stride)
    {
        if (series.Rows < dimension)
        {
            throw Guard.Error(
                nameof(series),
                $"series has {series.Rows} rows, fewer than the {dimension} that one window needs (the statistic's Dimension)."
            );
        }

        Series = series;
        Dimension = dimension;
        Stride = stride;
        Count = ((series.Rows - dimension) / stride) + 1;
    }

    public Series Series { get; }

    public int Dimension { get; }

    public int Stride { get; }

    public int Count { get; }

    /// <summary>The window of an index below <see cref="Count"/>, which is not checked.</summary>
    public Window this[int index] => new WindowReader(this)[index];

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

/// <summary>A <see cref="WindowSet"/> for the innermost loop: only what a window needs, so that it stays in registers.</summary>
internal readonly ref struct WindowReader
{
    private readonly ref double _values;
    private readonly nint _stride;
    private readonly int _dimension;
    private readonly int _columns;
    private readonly int _rows;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WindowReader(WindowSet windows)
    {
        _values = ref MemoryMarshal.GetArrayDataReference(windows.Series.Values);
        (_stride, _dimension, _columns, _rows) = (windows.Stride, windows.Dimension, windows.Series.Columns, windows.Series.Rows);
    }

    public Window this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(ref Unsafe.Add(ref _values, index * _stride), _dimension, _columns, _rows);
    }
}
