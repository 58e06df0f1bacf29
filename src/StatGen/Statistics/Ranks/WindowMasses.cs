using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace StatGen;

/// <summary>
/// How much of a resample each window of the data holds. A verb that ignores the order of the draws needs nothing else of them.
/// </summary>
internal abstract class WindowMasses
{
    /// <summary>Counts where the resample has no weights, so that ranks and sums of signs are exact.</summary>
    public static WindowMasses Of(Resample resample) =>
        resample.Layout.Weights is null ? new WindowMasses<int>(resample) : new WindowMasses<double>(resample);

    /// <summary>To be called after the resample has changed.</summary>
    public abstract void Invalidate();

    /// <summary>Writes each window's mid-rank: the mass below it and half of that which ties with it, as a share of all.</summary>
    public abstract void Rank(ValueOrder order, Span<double> ranks);

    /// <summary>Writes the mass before each position of an order, and then all of it.</summary>
    public abstract void Accumulate(ValueOrder order, Span<double> before);

    /// <summary>Lists the windows that have mass, with their masses, and returns how many there are.</summary>
    public abstract int List(Span<int> windows, Span<double> masses);

    /// <inheritdoc cref="Concordance{T}.Sum"/>
    public abstract double SumOfSigns(ValueOrder first, ValueOrder second, Span<double> rows);
}

/// <inheritdoc/>
internal sealed class WindowMasses<T>(Resample resample) : WindowMasses
    where T : struct, INumber<T>
{
    private readonly T[] _masses = new T[resample.Windows.Count + 1];
    private T[]? _before;
    private T[]? _twiceRanks;
    private Concordance<T>? _concordance;
    private bool _isCurrent;

    private ReadOnlySpan<T> Masses => (_isCurrent ? _masses : Count()).AsSpan(..^1);

    public override void Invalidate() => _isCurrent = false;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Rank(ValueOrder order, Span<double> ranks)
    {
        ReadOnlySpan<T> before = Before(order);
        if (before[order.NaNs] > T.Zero)
        {
            ranks.Fill(double.NaN);
            return;
        }

        // Every tie's ends are positions of the order, so these reads need no checks.
        ref T first = ref MemoryMarshal.GetReference(before);
        Span<T> twice = _twiceRanks ??= new T[ranks.Length];
        ReadOnlySpan<int> starts = order.TieStart.AsSpan(0, twice.Length);
        ReadOnlySpan<int> ends = order.TieEnd.AsSpan(0, twice.Length);
        for (int window = 0; window < twice.Length; window++)
        {
            twice[window] = Unsafe.Add(ref first, (uint)starts[window]) + Unsafe.Add(ref first, (uint)ends[window]);
        }

        TensorPrimitives.ConvertTruncating<T, double>(twice, ranks);
        TensorPrimitives.Divide(ranks, 2 * double.CreateTruncating(before[^1]), ranks);
        foreach (int window in order.Windows[..order.NaNs])
        {
            ranks[window] = double.NaN;
        }
    }

    public override void Accumulate(ValueOrder order, Span<double> before) => TensorPrimitives.ConvertTruncating(Before(order), before);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int List(Span<int> windows, Span<double> masses)
    {
        ReadOnlySpan<T> all = Masses;
        int count = 0;
        for (int window = 0; window < all.Length; window++)
        {
            (windows[count], masses[count]) = (window, double.CreateTruncating(all[window]));
            count += all[window] > T.Zero ? 1 : 0;
        }

        return count;
    }

    public override double SumOfSigns(ValueOrder first, ValueOrder second, Span<double> rows) =>
        (_concordance ??= new(resample.Windows.Count)).Sum(Masses, first, second, rows);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<T> Before(ValueOrder order)
    {
        ReadOnlySpan<T> masses = Masses;
        ReadOnlySpan<int> windows = order.Windows;
        Span<T> through = (_before ??= new T[_masses.Length]).AsSpan(1, windows.Length);
        T sum = T.Zero;
        for (int position = 0; position < windows.Length; position++)
        {
            through[position] = sum += masses[windows[position]];
        }

        return _before.AsSpan(0, windows.Length + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T[] Count()
    {
        (T[] masses, double[]? weights, _isCurrent) = (_masses, resample.Layout.Weights, true);
        Array.Clear(masses);
        if (weights is null && !resample.HasShortRuns)
        {
            return CountByRuns(masses);
        }

        ReadOnlySpan<int> order = resample.Order;
        for (int place = 0; place < order.Length; place++)
        {
            masses[order[place]] += weights is null ? T.One : T.CreateTruncating(weights[place]);
        }

        return masses;
    }

    /// <summary>A run raises the count at its start and lowers it at its end, so the counts are the running sum of those steps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T[] CountByRuns(T[] steps)
    {
        (int[] starts, int[] lengths, int n) = (resample.Starts, resample.Lengths, resample.Windows.Count);
        for (int run = 0; run < resample.RunCount; run++)
        {
            int end = starts[run] + lengths[run];
            if (end > n)
            {
                steps[0]++;
                end -= n;
            }

            steps[starts[run]]++;
            steps[end]--;
        }

        T count = T.Zero;
        for (int window = 0; window < steps.Length; window++)
        {
            steps[window] = count += steps[window];
        }

        return steps;
    }
}
