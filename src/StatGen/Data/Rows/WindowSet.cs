using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace StatGen;

/// <summary>
/// The windows of a series: <see cref="Dimension"/> rows each, one starting every <see cref="Stride"/> rows, or a choice among them.
/// </summary>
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

    public int Count { get; private init; }

    /// <summary>The user's windows that these stand for, which are more where each of these is a batch of a stream.</summary>
    public long Represented => Series.Batching?.Windows ?? Count;

    /// <summary>The same for one of them, on average.</summary>
    public double EachRepresents => (double)Represented / Count;

    /// <summary>Null where there is a window at every stride.</summary>
    public WindowChoice? Choice { get; private init; }

    /// <summary>Whether the windows stand group after group, so that their order is not that of time.</summary>
    public bool IsGrouped => Choice?.SourceRows is not null;

    /// <inheritdoc cref="WindowChoice.LeftOut"/>
    public int LeftOut => Choice?.LeftOut ?? 0;

    /// <summary>The window of an index below <see cref="Count"/>, which is not checked.</summary>
    public Window this[int index] => new WindowReader(this)[Choice is null ? index : Choice.Places[index]];

    public WindowSet Only(WindowChoice choice) => this with { Choice = choice, Count = choice.Places.Length };

    /// <summary>Some chosen windows in a row.</summary>
    public WindowSet Slice(Range range) => Only(Choice! with { Places = Choice.Places[range], LeftOut = 0 });

    /// <summary>The row of <see cref="Series"/> at which a window starts.</summary>
    public int PlaceOf(int index) => Choice?.Places[index] ?? (index * Stride);

    /// <summary>The row of the user's data at which a window starts.</summary>
    public int RowOf(int index) => Series.Batching?.RowOf(index) ?? Choice?.SourceRows?[PlaceOf(index)] ?? PlaceOf(index);

    /// <summary>A window's number if none had been left out, up to a constant within each group.</summary>
    public int TimeOf(int index) => PlaceOf(index) / Stride;

    /// <summary>One column as the windows show it: all of it, or the first row of each where they are a choice.</summary>
    public ReadOnlySpan<double> Column(int column) => Choice is null ? Series.Column(column) : FirstRows(column);

    /// <summary>
    /// The first row of every window, in one column. A gap that the statistic does not read is shown as the column's mean.
    /// </summary>
    public double[] FirstRows(int column)
    {
        double[] values = new double[Count];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = this[i][0, column];
        }

        if (Series.HasGaps && values.Contains(double.NaN))
        {
            values.Replace(double.NaN, Series.MeanOfKnown(column));
        }

        return values;
    }
}

/// <summary>
/// A <see cref="WindowSet"/> for the innermost loop: only what a window needs, so that it stays in registers. Its indices are those of
/// <see cref="Resample.Places"/>.
/// </summary>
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
        _stride = windows.Choice is null ? windows.Stride : 1;
        (_dimension, _columns, _rows) = (windows.Dimension, windows.Series.Columns, windows.Series.Rows);
    }

    public Window this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(ref Unsafe.Add(ref _values, index * _stride), _dimension, _columns, _rows);
    }
}
