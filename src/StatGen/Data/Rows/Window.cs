using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace StatGen;

/// <summary>A few consecutive rows of the data: one point of the empirical distribution. Row 0 is the oldest.</summary>
public readonly ref struct Window
{
    private readonly ref double _first;
    private readonly int _columns;
    private readonly int _columnDistance;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Window(ref double first, int length, int columns, int columnDistance)
    {
        _first = ref first;
        _columns = columns;
        _columnDistance = columnDistance;
        Length = length;
    }

    /// <summary>The number of rows: the statistic's dimension.</summary>
    public int Length { get; }

    /// <summary>The number of columns: those of the series.</summary>
    public int Columns => _columns;

    /// <summary>A value of the first column. <c>x[^1]</c> is the newest.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The row is outside the window.</exception>
    public double this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Cell(row);
    }

    /// <summary>A value of any column.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The row or the column is outside the window.</exception>
    public double this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Cell(row, column);
    }

    /// <summary>A value of any column, where either index may count from the end.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The row or the column is outside the window.</exception>
    public double this[Index row, Index column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => this[row.GetOffset(Length), column.GetOffset(_columns)];
    }

    /// <summary>The window's rows in one column, oldest first.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The data has no such column.</exception>
    public ReadOnlySpan<double> Column(int column) => MemoryMarshal.CreateReadOnlySpan(ref Top(column), Length);

    /// <summary>The row at which it starts, given the values of its series.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int RowIn(double[] values) => (int)(Unsafe.ByteOffset(ref MemoryMarshal.GetArrayDataReference(values), ref _first) >> 3);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ref double Cell(int row) => ref Unsafe.Add(ref _first, Checked(row, Length, isRow: true));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ref double Cell(int row, int column) => ref Unsafe.Add(ref Top(column), Checked(row, Length, isRow: true));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nint Checked(int index, int count, bool isRow)
    {
        if ((uint)index >= (uint)count)
        {
            ThrowOutside(index, count, isRow);
        }

        return index;
    }

    [DoesNotReturn]
    private static void ThrowOutside(int index, int count, bool isRow) => throw Outside(index, count, isRow);

    private static ArgumentOutOfRangeException Outside(int index, int count, bool isRow)
    {
        (string name, string setting) = isRow ? ("row", "Dimension") : ("column", "Columns");
        return new(
            name,
            Invariant.Text(
                $"The statistic reads {name} {index} of a window, but its {setting} is {count}, so {name}s run from 0 to {count - 1}."
            )
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref double Top(int column) => ref Unsafe.Add(ref _first, Checked(column, _columns, isRow: false) * _columnDistance);
}
