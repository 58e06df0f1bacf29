using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace StatGen.CompilerServices;

/// <summary>As many windows, each one row after the last, as a vector has lanes.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct WindowVector
{
    private readonly Window _first;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal WindowVector(Window first) => _first = first;

    /// <inheritdoc cref="Window.Length"/>
    public int Length => _first.Length;

    /// <inheritdoc cref="Window.Columns"/>
    public int Columns => _first.Columns;

    internal Window First => _first;

    /// <summary>One value of each window, from the first column.</summary>
    public Vector<double> this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Vector.LoadUnsafe(ref _first.Cell(row));
    }

    /// <summary>One value of each window.</summary>
    public Vector<double> this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Vector.LoadUnsafe(ref _first.Cell(row, column));
    }

    /// <summary>One value of each window, where either index may count from the end.</summary>
    public Vector<double> this[Index row, Index column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => this[row.GetOffset(Length), column.GetOffset(Columns)];
    }
}
