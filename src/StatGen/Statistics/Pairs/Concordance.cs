using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace StatGen;

/// <summary>
/// Sums sign(a[i] - a[j]) sign(b[i] - b[j]) over all pairs in O(n log n). It sweeps the windows in the order of a, and keeps those that it
/// has passed in a tree over the order of b. Each node has an entry for each of its 16 children: the mass in the children before that one,
/// less the mass in those after. So a window's sum is one entry at each level, and entering a window is a few vector adds.
/// </summary>
/// <param name="windows">The number of windows in the data.</param>
internal sealed class Concordance<T>(int windows)
    where T : struct, INumber<T>
{
    private const int Bits = 4;
    private const int Children = 1 << Bits;

    /// <summary>For a window that enters each child in turn, the sign that each child's entry takes it with.</summary>
    private readonly T[] _signs =
    [
        .. from entered in Enumerable.Range(0, Children)
        from child in Enumerable.Range(0, Children)
        select T.CreateTruncating(Math.Sign(child - entered)),
    ];

    private readonly int[] _levelStarts = LevelStarts(windows);
    private readonly int[] _drawn = new int[windows + 1];
    private T[]? _tree;

    /// <summary>The sum over all ordered pairs, each times its two masses.</summary>
    /// <param name="masses">Each window's mass.</param>
    /// <param name="first">The order of a.</param>
    /// <param name="second">The order of b.</param>
    /// <param name="rows">Empty, or zeros that take each window's own sum over the others.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Sum(ReadOnlySpan<T> masses, ValueOrder first, ValueOrder second, Span<double> rows)
    {
        (int[] listed, int count, T total) = (_drawn, 0, T.Zero);
        foreach (int window in first.Windows)
        {
            listed[count] = window;
            count += masses[window] > T.Zero ? 1 : 0;
            total += masses[window];
        }

        Span<int> drawn = listed.AsSpan(0, count);
        if (first == second)
        {
            return SumOfUntied(drawn, masses, total, first.TieStart, rows);
        }

        double rising = Sweep(drawn, masses, first.TieStart, second.TieStart, rows, 1);
        if (!rows.IsEmpty)
        {
            drawn.Reverse();
            Sweep(drawn, masses, first.TieStart, second.TieStart, rows, -1);
        }

        return 2 * rising;
    }

    /// <summary>The leaves come first. The last entry is the size of the tree.</summary>
    private static int[] LevelStarts(int windows)
    {
        List<int> starts = [0];
        for (int last = windows; last > 0; last >>= Bits)
        {
            starts.Add(starts[^1] + (((last >> Bits) + 1) * Children));
        }

        return [.. starts];
    }

    /// <summary>With one order for both, the product is 1 for every pair that is not tied.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double SumOfUntied(ReadOnlySpan<int> drawn, ReadOnlySpan<T> masses, T total, int[] ties, Span<double> rows)
    {
        double sum = 0;
        for (int start = 0, end = 0; start < drawn.Length; start = end)
        {
            T tied = T.Zero;
            for (int tie = ties[drawn[start]]; end < drawn.Length && ties[drawn[end]] == tie; end++)
            {
                tied += masses[drawn[end]];
            }

            double others = double.CreateTruncating(total - tied);
            sum += double.CreateTruncating(tied) * others;
            for (int i = start; i < end && !rows.IsEmpty; i++)
            {
                rows[drawn[i]] = others;
            }
        }

        return sum;
    }

    /// <summary>Windows that tie in a all read the tree before any of them enters it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Sweep(ReadOnlySpan<int> drawn, ReadOnlySpan<T> masses, int[] ties, int[] leaves, Span<double> rows, int direction)
    {
        T[] tree = _tree ??= new T[_levelStarts[^1]];
        Array.Clear(tree);
        ReadOnlySpan<int> levels = _levelStarts.AsSpan(..^1);
        double sum = 0;
        for (int start = 0, end = 0; start < drawn.Length; start = end)
        {
            for (int tie = ties[drawn[start]]; end < drawn.Length && ties[drawn[end]] == tie; end++)
            {
                int window = drawn[end];
                double signs = double.CreateTruncating(Read(tree, levels, leaves[window]));
                sum += double.CreateTruncating(masses[window]) * signs;
                if (!rows.IsEmpty)
                {
                    rows[window] += direction * signs;
                }
            }

            foreach (int window in drawn[start..end])
            {
                Enter(tree, levels, leaves[window], masses[window]);
            }
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Read(T[] tree, ReadOnlySpan<int> levels, int entry)
    {
        T sum = T.Zero;
        foreach (int level in levels)
        {
            sum += tree[level + entry];
            entry >>= Bits;
        }

        return sum;
    }

    /// <summary>Each level holds whole nodes, so the vectors stay inside the tree.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Enter(T[] tree, ReadOnlySpan<int> levels, int entry, T mass)
    {
        var masses = new Vector<T>(mass);
        foreach (int level in levels)
        {
            ref T node = ref tree[level + (entry & -Children)];
            ref T signs = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_signs), (entry & (Children - 1)) * Children);
            for (int child = 0; child < Children; child += Vector<T>.Count)
            {
                Vector<T> added = Vector.LoadUnsafe(ref signs, (nuint)child) * masses;
                (Vector.LoadUnsafe(ref node, (nuint)child) + added).StoreUnsafe(ref node, (nuint)child);
            }

            entry >>= Bits;
        }
    }
}
