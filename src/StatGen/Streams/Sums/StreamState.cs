using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>
/// All that an accumulator holds: its batches, and the latest rows, which are summed when they fill their buffer. So the sums do not depend
/// on how the rows were split among calls.
/// </summary>
internal sealed class StreamState
{
    private const int FirstWindows = 1024;

    private readonly Series _held;
    private readonly double[] _values;

    /// <summary>The rows that <see cref="TryAdd"/> may fill; 0 where a row has several values.</summary>
    private readonly int _quickRows;

    /// <summary>The stream's first rows. They complete the windows across a join, and show which kernels it has summed.</summary>
    private readonly Series _head;
    private int _heldRows;
    private long _summedRows;

    public StreamState(StreamPlan plan)
    {
        (Plan, int columns) = (plan, plan.Statistic.Columns);
        _held = new(_values = new double[plan.Capacity * columns], plan.Capacity, columns);
        int firstRows = FirstWindows + plan.Statistic.Dimension - 1;
        _head = new(new double[firstRows * columns], firstRows, columns);
        (_quickRows, Batches) = (columns == 1 ? plan.Capacity : 0, new(plan, _held));
    }

    public StreamPlan Plan { get; }

    public BatchList Batches { get; }

    public long Rows => _summedRows + _heldRows;

    /// <summary>Whether it still holds every row.</summary>
    public bool IsShort => Batches.Count == 0;

    /// <summary>The quick way for a row of one value. False where it must go through <see cref="Add"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAdd(double value)
    {
        int row = _heldRows;
        if (row >= _quickRows || !double.IsFinite(value))
        {
            return false;
        }

        (_values[row], _heldRows) = (value, row + 1);
        return true;
    }

    /// <summary>Adds the first rows of finite values that lie column after column.</summary>
    public void Add(ReadOnlySpan<double> values, int rows)
    {
        int columnLength = values.Length / _held.Columns;
        for (int row = 0, count; row < rows; row += count, _heldRows += count)
        {
            if (_heldRows == _held.Rows)
            {
                SumHeld();
            }

            count = Math.Min(rows - row, _held.Rows - _heldRows);
            Copy(values[row..], columnLength, _values.AsSpan(_heldRows), _held.Rows, count);
        }
    }

    /// <summary>Adds the rows of another stream of the same plan, which is left as it is.</summary>
    public void Append(StreamState later)
    {
        later = later == this ? Copy() : later;
        if (later.IsShort)
        {
            Add(later._values, later._heldRows);
            return;
        }

        int stride = Plan.Statistic.Stride;
        if (Rows % stride != 0)
        {
            throw Guard.Error(
                nameof(later),
                $"The windows of later start every {stride} rows (the statistic's Stride), so they cannot follow {Rows} rows. "
                    + $"Cut the pieces at multiples of {stride}."
            );
        }

        long rows = Rows;
        if (IsShort)
        {
            int own = Math.Min(_heldRows, _head.Rows);
            Copy(_values, _held.Rows, _head.Values, _head.Rows, own);
            Copy(later._head.Values, _head.Rows, _head.Values.AsSpan(own), _head.Rows, _head.Rows - own);
        }

        Add(later._head.Values, Plan.Overlap);
        SumHeld();
        Batches.Append(later.Batches);
        later._values.CopyTo(_values, 0);
        (_summedRows, _heldRows) = (rows + later._summedRows, later._heldRows);
    }

    /// <summary>A hash of what a plan's kernels give on its first rows; empty while it has summed none.</summary>
    public byte[] Witness(StreamPlan plan) => IsShort ? [] : PlanSignature.OnRows(plan, _head);

    /// <summary>A copy of the rows that it holds.</summary>
    public Series HeldRows() => _held.Take([.. Enumerable.Range(0, _heldRows)]);

    /// <summary>A copy of the batches with every window in them. Nothing may be added to it.</summary>
    public BatchList Finished()
    {
        StreamState copy = Copy();
        copy.SumHeld();

        // A part of a table with shorter windows than the others has a few more.
        foreach (PartSums part in copy.Batches.Parts)
        {
            for (int first = 0, end = part.WindowsIn(copy._heldRows); first < end; first += PartSums.Slice)
            {
                part.Evaluate(first, Math.Min(PartSums.Slice, end - first));
                part.Add();
            }
        }

        copy.Batches.EvenOut();
        return copy.Batches;
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(_summedRows);
        writer.Write(_heldRows);
        for (int column = 0; column < _held.Columns; column++)
        {
            writer.WriteAll(_held.Column(column)[.._heldRows]);
        }

        Batches.Write(writer);
        writer.WriteAll(IsShort ? [] : _head.Values);
    }

    public void Read(BinaryReader reader)
    {
        (_summedRows, _heldRows) = (reader.ReadInt64(), reader.ReadInt32(0, _held.Rows));
        for (int column = 0; column < _held.Columns; column++)
        {
            reader.ReadAll(_values.AsSpan(column * _held.Rows, _heldRows));
        }

        Batches.Read(reader);
        reader.ReadAll(IsShort ? [] : _head.Values);
    }

    private StreamState Copy()
    {
        var copy = new StreamState(Plan) { _heldRows = _heldRows, _summedRows = _summedRows };
        _values.CopyTo(copy._values, 0);
        _head.Values.CopyTo(copy._head.Values, 0);
        copy.Batches.CopyFrom(Batches, room: Plan.Capacity);
        return copy;
    }

    private void Copy(ReadOnlySpan<double> source, int sourceRows, Span<double> target, int targetRows, int rows)
    {
        for (int column = 0; rows > 0 && column < _held.Columns; column++)
        {
            source.Slice(column * sourceRows, rows).CopyTo(target[(column * targetRows)..]);
        }
    }

    /// <summary>Sums the whole windows among the held rows. If a kernel throws, the rows that were not summed stay held.</summary>
    private void SumHeld()
    {
        if (IsShort && _heldRows >= _head.Rows)
        {
            Copy(_values, _held.Rows, _head.Values, _head.Rows, _head.Rows);
        }

        // A stride may be longer than a window, and the rows between two windows are passed over only once they have come.
        (int stride, int summed) = (Plan.Statistic.Stride, 0);
        int windows = Math.Max(0, _heldRows - Plan.Overlap) / stride;
        try
        {
            while (summed < windows)
            {
                summed += Batches.AddSlice(summed, windows);
            }
        }
        finally
        {
            (_summedRows, _heldRows) = (_summedRows + (summed * stride), _heldRows - (summed * stride));
            Copy(_values.AsSpan(summed * stride), _held.Rows, _values, _held.Rows, _heldRows);
        }
    }
}
