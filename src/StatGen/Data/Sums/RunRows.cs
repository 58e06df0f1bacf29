using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>A way to store terms in rows so that the sums over a run are quick to read back.</summary>
internal interface IRunRows
{
    static abstract int RowCount(int windows);

    /// <summary>The sums over one run, for the terms that begin at <paramref name="cells"/>.</summary>
    static abstract T Read<T>(ref double cells, nint width, nint windows, nint start, nint length)
        where T : struct, ILanes<T>;

    /// <summary>Asks for the rows that <see cref="Read"/> will need.</summary>
    static virtual void Prefetch(ref double cells, nint width, nint windows, nint start, nint length) { }
}

/// <summary>For runs of one length: row i holds the sums of the block that starts at i. One load a run.</summary>
internal readonly struct BlockRows : IRunRows
{
    public static int RowCount(int windows) => windows;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Read<T>(ref double cells, nint width, nint windows, nint start, nint length)
        where T : struct, ILanes<T> => T.Load(ref cells, start * width);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prefetch(ref double cells, nint width, nint windows, nint start, nint length) =>
        FarRows.Prefetch(ref cells, start * width);
}

/// <summary>For runs of any length: row i holds the sums of the first i windows. Two loads a run.</summary>
internal readonly struct PrefixRows : IRunRows
{
    /// <summary>The most that the sum over one run can be off, as a share of the sum of all the term's magnitudes.</summary>
    public const double Rounding = 4e-16;

    /// <summary>How far a term's mean size may pass its typical size before differences of its prefix sums lose too many digits.</summary>
    private const double MostDominance = 1e4;

    public static int RowCount(int windows) => windows + 1;

    /// <summary>False where a huge or infinite value would swamp the sums of all the runs after it.</summary>
    public static bool AreAccurateFor(ReadOnlySpan<double> term, double sumOfMagnitudes) =>
        sumOfMagnitudes <= MostDominance * term.Length * Selection.TypicalMagnitude(term);

    /// <summary>Sums with Knuth's error-free addition, so that rounding does not build up along the series.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Write(ReadOnlySpan<double> term, Span<double> cells, int width)
    {
        double sum = 0,
            lost = 0;
        for (int i = 0; i < term.Length; i++)
        {
            double next = sum + term[i],
                added = next - sum;
            lost += sum - (next - added) + (term[i] - added);
            sum = next;
            cells[(i + 1) * width] = sum + lost;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Read<T>(ref double cells, nint width, nint windows, nint start, nint length)
        where T : struct, ILanes<T>
    {
        nint end = start + length;
        T before = T.Load(ref cells, start * width);
        if (end <= windows)
        {
            return T.Load(ref cells, end * width) - before;
        }

        return T.Load(ref cells, windows * width) - before + T.Load(ref cells, (end - windows) * width);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prefetch(ref double cells, nint width, nint windows, nint start, nint length)
    {
        FarRows.Prefetch(ref cells, start * width);
        FarRows.Prefetch(ref cells, Math.Min(start + length, windows) * width);
    }
}

/// <summary>
/// For runs of any length over wild values: a binary tree of sums, which never subtracts. About 2 log2(length) loads a run.
/// </summary>
internal readonly struct TreeRows : IRunRows
{
    public static int RowCount(int windows) => 2 * windows;

    /// <summary>Window i is row n + i, and row j is the sum of rows 2j and 2j + 1.</summary>
    public static void Write(ReadOnlySpan<double> term, Span<double> cells, int width)
    {
        for (int row = (2 * term.Length) - 1; row > 0; row--)
        {
            cells[row * width] = row >= term.Length ? term[row - term.Length] : cells[2 * row * width] + cells[((2 * row) + 1) * width];
        }
    }

    public static T Read<T>(ref double cells, nint width, nint windows, nint start, nint length)
        where T : struct, ILanes<T>
    {
        nint end = Math.Min(start + length, windows);
        return Between<T>(ref cells, width, windows + start, windows + end)
            + Between<T>(ref cells, width, windows, windows + start + length - end);
    }

    private static T Between<T>(ref double cells, nint width, nint from, nint to)
        where T : struct, ILanes<T>
    {
        T sum = default;
        for (; from < to; from >>= 1, to >>= 1)
        {
            if ((from & 1) == 1)
            {
                sum += T.Load(ref cells, from++ * width);
            }

            if ((to & 1) == 1)
            {
                sum += T.Load(ref cells, --to * width);
            }
        }

        return sum;
    }
}
