using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace StatGen;

/// <summary>Rows of terms, side by side, from which the sums over runs are read.</summary>
internal abstract class RunSums
{
    /// <summary>Adds the sums over all these runs to one total a term.</summary>
    public abstract void Add(ReadOnlySpan<int> starts, ReadOnlySpan<int> lengths, Span<double> totals);

    /// <summary>Adds to each run's entry the dot product of its sums with the coefficients.</summary>
    public abstract void Project(
        ReadOnlySpan<int> starts,
        ReadOnlySpan<int> lengths,
        ReadOnlySpan<double> coefficients,
        Span<double> perRun
    );
}

/// <summary>
/// The inner loops, written once and specialised by the way the rows are stored. Starts come from samplers and are not checked.
/// </summary>
internal sealed class RunSums<TRows> : RunSums
    where TRows : struct, IRunRows
{
    private const int CacheLine = 64;

    private readonly double[] _cells;
    private readonly int _origin;
    private readonly int _windows;
    private readonly int _width;

    public RunSums(int windows, int width, TableMemory memory)
    {
        long cells = ((long)TRows.RowCount(windows) * width) + (CacheLine / sizeof(double));
        if (cells > Array.MaxLength)
        {
            throw Guard.Error(
                "series",
                $"series has {windows} windows and the statistic has {width} sums, "
                    + $"which is more than one table can hold ({Array.MaxLength} cells)."
            );
        }

        ArraySegment<double> room = memory.Borrow((int)cells);
        room.AsSpan().Clear();
        (_windows, _width, _cells) = (windows, width, room.Array!);

        // A row that straddles two cache lines costs two loads. If the collector moves the array, only speed is lost.
        _origin = (int)(-Unsafe.ByteOffset(ref Unsafe.NullRef<double>(), ref _cells[0]) & (CacheLine - 1)) / sizeof(double);
    }

    /// <summary>The cells of one term, a row's width apart.</summary>
    public Span<double> Cells(int term) => _cells.AsSpan(_origin + term);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Add(ReadOnlySpan<int> starts, ReadOnlySpan<int> lengths, Span<double> totals)
    {
        if (_width == 1)
        {
            Add<OneLane>(0, starts, lengths, totals);
            return;
        }

        for (int term = 0; term < _width; term += FourLanes.Count)
        {
            Add<FourLanes>(term, starts, lengths, totals[term..]);
        }
    }

    public override void Project(
        ReadOnlySpan<int> starts,
        ReadOnlySpan<int> lengths,
        ReadOnlySpan<double> coefficients,
        Span<double> perRun
    )
    {
        if (_width == 1)
        {
            Project<OneLane>(0, starts, lengths, coefficients, perRun);
            return;
        }

        for (int term = 0; term < _width; term += FourLanes.Count)
        {
            // One output of many, such as an entry of a covariance matrix, rests on few of the terms.
            if (coefficients.Slice(term, FourLanes.Count).ContainsAnyExcept(0.0))
            {
                Project<FourLanes>(term, starts, lengths, coefficients, perRun);
            }
        }
    }

    /// <summary>Blocks have one length, and the compiler would keep a load that nothing uses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int LengthAt(ref int first, int run) => typeof(TRows) == typeof(BlockRows) ? 0 : Unsafe.Add(ref first, run);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddFour<T>(
        ref double cells,
        nint width,
        nint windows,
        ref int start,
        ref int length,
        ref T a,
        ref T b,
        ref T c,
        ref T d
    )
        where T : struct, ILanes<T>
    {
        a += TRows.Read<T>(ref cells, width, windows, start, LengthAt(ref length, 0));
        b += TRows.Read<T>(ref cells, width, windows, Unsafe.Add(ref start, 1), LengthAt(ref length, 1));
        c += TRows.Read<T>(ref cells, width, windows, Unsafe.Add(ref start, 2), LengthAt(ref length, 2));
        d += TRows.Read<T>(ref cells, width, windows, Unsafe.Add(ref start, 3), LengthAt(ref length, 3));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add<T>(int term, ReadOnlySpan<int> starts, ReadOnlySpan<int> lengths, Span<double> totals)
        where T : struct, ILanes<T>
    {
        ref double cells = ref _cells[_origin + term];
        ref int start = ref MemoryMarshal.GetReference(starts);
        ref int length = ref MemoryMarshal.GetReference(lengths[..starts.Length]);
        nint width = T.Count == 1 ? 1 : _width,
            windows = _windows,
            run = 0;

        // Four totals, so that an addition need not wait for the one before.
        T a = T.Load(ref totals[0], 0),
            b = default,
            c = default,
            d = default;
        nint lastToPrefetch = (long)windows * width * sizeof(double) < FarRows.BytesToPrefetch ? -1 : starts.Length - FarRows.Ahead - 4;
        for (; run <= lastToPrefetch; run += 4)
        {
            for (nint later = run + FarRows.Ahead; later < run + FarRows.Ahead + 4; later++)
            {
                TRows.Prefetch(ref cells, width, windows, Unsafe.Add(ref start, later), Unsafe.Add(ref length, later));
            }

            AddFour(ref cells, width, windows, ref Unsafe.Add(ref start, run), ref Unsafe.Add(ref length, run), ref a, ref b, ref c, ref d);
        }

        for (nint last = starts.Length - 4; run <= last; run += 4)
        {
            AddFour(ref cells, width, windows, ref Unsafe.Add(ref start, run), ref Unsafe.Add(ref length, run), ref a, ref b, ref c, ref d);
        }

        for (; run < starts.Length; run++)
        {
            a += TRows.Read<T>(ref cells, width, windows, Unsafe.Add(ref start, run), Unsafe.Add(ref length, run));
        }

        (a + b + (c + d)).CopyTo(totals);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Project<T>(
        int term,
        ReadOnlySpan<int> starts,
        ReadOnlySpan<int> lengths,
        ReadOnlySpan<double> coefficients,
        Span<double> perRun
    )
        where T : struct, ILanes<T>
    {
        ref double cells = ref _cells[_origin + term];
        ref int length = ref MemoryMarshal.GetReference(lengths[..starts.Length]);
        ref double target = ref MemoryMarshal.GetReference(perRun[..starts.Length]);
        T slopes = T.Load(ref MemoryMarshal.GetReference(coefficients.Slice(term, T.Count)), 0);
        nint width = T.Count == 1 ? 1 : _width,
            windows = _windows;
        for (int run = 0; run < starts.Length; run++)
        {
            Unsafe.Add(ref target, run) += TRows.Read<T>(ref cells, width, windows, starts[run], Unsafe.Add(ref length, run)).Dot(slopes);
        }
    }
}
