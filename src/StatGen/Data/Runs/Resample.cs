using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>
/// One replicate: a list of (start, length) runs of windows. A run that passes the last window goes on at the first,
/// and none is longer than the data. A worker owns one of these and redraws it.
/// </summary>
internal sealed class Resample
{
    /// <summary>Runs that are shorter on average are quicker to take window by window.</summary>
    public const int ShortRun = 4;

    private int[]? _order;
    private int[]? _places;
    private int[]? _byRegion;
    private bool _orderIsCurrent;
    private bool _placesAreCurrent;

    public Resample(WindowSet windows, RunLayout layout)
    {
        Windows = windows;
        Layout = layout;
        Size = layout.Size;
        RunCount = layout.MaxRuns;
        Starts = new int[layout.MaxRuns];
        Lengths = new int[layout.MaxRuns];
        Array.Fill(Lengths, layout.Block?.Length ?? layout.Size);
        Lengths[^1] = layout.LastBlock?.Length ?? layout.Size;
    }

    public WindowSet Windows { get; }

    public RunLayout Layout { get; }

    /// <summary>
    /// The windows drawn. Clusters change it with each draw, so a buffer is made for <see cref="Capacity"/> and cut to this.
    /// </summary>
    public int Size { get; set; }

    public int Capacity => Layout.Capacity;

    public int[] Starts { get; }

    /// <summary>Already filled in where the layout fixes them.</summary>
    public int[] Lengths { get; }

    public int RunCount { get; set; }

    /// <summary>Null unless the runs were drawn within strata.</summary>
    public RunStrata? Strata { get; init; }

    /// <summary>Whether this is every window once, in order.</summary>
    public bool IsWhole { get; private init; }

    /// <summary>The index of the window at each place, worked out when first asked for.</summary>
    public ReadOnlySpan<int> Order => new(_orderIsCurrent ? _order : Expand(), 0, Size);

    /// <summary>The same windows, as a <see cref="WindowReader"/> finds them.</summary>
    public ReadOnlySpan<int> Places => Windows.Choice is null ? Order : ChosenPlaces();

    /// <summary>Whether it is quicker to go window by window than run by run.</summary>
    public bool HasShortRuns => Layout.MeanLength < ShortRun;

    /// <summary>The window at the first place.</summary>
    public int FirstWindow
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Starts[Lengths[0] > 0 ? 0 : Lengths.AsSpan().IndexOfAnyExcept(0)];
    }

    /// <summary>Every window once, as one run: the sample itself, or a series that a model has written.</summary>
    public static Resample Whole(WindowSet windows) => new(windows, RunLayout.Blocks(windows.Count, windows.Count)) { IsWhole = true };

    /// <summary>Every window once, each as a run of its own.</summary>
    public static Resample OneByOne(WindowSet windows)
    {
        var resample = new Resample(windows, RunLayout.Blocks(windows.Count, 1)) { IsWhole = true };
        Count(resample.Starts, 0);
        return resample;
    }

    /// <summary>Every window once, with a weight.</summary>
    public static Resample Weighted(WindowSet windows, double[] weights, bool neverInterpolates = false) =>
        new(windows, RunLayout.Weighted(weights, neverInterpolates)) { IsWhole = true };

    /// <summary>The same runs on the windows of another series, which must be as many.</summary>
    public Resample On(WindowSet windows)
    {
        var twin = new Resample(windows, Layout) { Strata = Strata, IsWhole = IsWhole };
        twin.Follow(this);
        return twin;
    }

    /// <summary>Takes the runs that another of the same layout now has.</summary>
    public void Follow(Resample other)
    {
        other.Starts.AsSpan(0, other.RunCount).CopyTo(Starts);
        other.Lengths.AsSpan(0, other.RunCount).CopyTo(Lengths);
        (RunCount, Size) = (other.RunCount, other.Size);
        Invalidate();
    }

    /// <summary>To be called after the runs have changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Invalidate()
    {
        _orderIsCurrent &= IsWhole;
        _placesAreCurrent &= IsWhole;
    }

    /// <summary>The first so many starts, with those that lie near each other in the data together.</summary>
    public ReadOnlySpan<int> StartsByRegion(int count)
    {
        _byRegion ??= new int[Starts.Length];
        FarRows.Order(Starts.AsSpan(0, count), Windows.Count, _byRegion);
        return _byRegion.AsSpan(0, count);
    }

    /// <summary>Copies a value of each drawn window, in the order drawn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gather(ReadOnlySpan<double> source, Span<double> destination)
    {
        if (HasShortRuns)
        {
            ReadOnlySpan<int> order = Order;
            for (int i = 0; i < order.Length; i++)
            {
                destination[i] = source[order[i]];
            }

            return;
        }

        for (int run = 0, place = 0; run < RunCount; place += Lengths[run++])
        {
            int start = Starts[run],
                length = Lengths[run],
                beforeEnd = Math.Min(length, source.Length - start);
            source.Slice(start, beforeEnd).CopyTo(destination[place..]);
            if (beforeEnd < length)
            {
                source[..(length - beforeEnd)].CopyTo(destination[(place + beforeEnd)..]);
            }
        }
    }

    /// <summary>Whether a test of a window's index holds for each drawn window that has weight.</summary>
    public bool All<TState>(TState state, Func<TState, int, bool> holds)
    {
        for (int run = 0, place = 0; run < RunCount; run++)
        {
            for (int step = 0; step < Lengths[run]; step++, place++)
            {
                if (Layout.Weights?[place] is not 0 && !holds(state, (Starts[run] + step) % Windows.Count))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>The weight that one run holds.</summary>
    public double MassOf(int run) => (run == RunCount - 1 ? Layout.LastBlock : Layout.Block)?.Sum ?? Lengths[run];

    /// <summary>The weight of the runs from <paramref name="first"/> up to <paramref name="end"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double MassOf(int first, int end) =>
        first == end
            ? 0
            : MassOf(end - 1) + ((end - 1 - first) * Layout.Block?.Sum ?? TensorPrimitives.Sum<int>(Lengths.AsSpan(first..(end - 1))));

    /// <summary>Becomes the runs of another resample before one place, and then those from a second, which may be earlier.</summary>
    public void Splice(Resample other, int before, int from)
    {
        other.Starts.AsSpan(0, before).CopyTo(Starts);
        other.Lengths.AsSpan(0, before).CopyTo(Lengths);
        other.Starts.AsSpan(from..other.RunCount).CopyTo(Starts.AsSpan(before));
        other.Lengths.AsSpan(from..other.RunCount).CopyTo(Lengths.AsSpan(before));
        (RunCount, Size) = (before + other.RunCount - from, (int)(other.MassOf(0, before) + other.MassOf(from, other.RunCount)));
        Invalidate();
    }

    /// <summary>Adds up, run by run and with the weights, values that stand in the order drawn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SumByRun(ReadOnlySpan<double> values, Span<double> sums)
    {
        double[]? weights = Layout.Weights;
        for (int run = 0, place = 0; run < RunCount; run++)
        {
            double sum = 0;
            for (int end = place + Lengths[run]; place < end; place++)
            {
                sum += weights is null ? values[place] : weights[place] * values[place];
            }

            sums[run] = sum;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Count(Span<int> indices, int first)
    {
        for (int i = 0; i < indices.Length; i++)
        {
            indices[i] = first + i;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<int> ChosenPlaces()
    {
        Span<int> places = (_places ??= new int[Capacity]).AsSpan(0, Size);
        if (!_placesAreCurrent)
        {
            ReadOnlySpan<int> order = Order;
            int[] chosen = Windows.Choice!.Places;
            for (int i = 0; i < order.Length; i++)
            {
                places[i] = chosen[order[i]];
            }

            _placesAreCurrent = true;
        }

        return places;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Expand()
    {
        _orderIsCurrent = true;
        if (Layout.Block?.Length == 1)
        {
            return _order = Starts;
        }

        _order ??= new int[Capacity];
        for (int run = 0, place = 0; run < RunCount; place += Lengths[run++])
        {
            int beforeEnd = Math.Min(Lengths[run], Windows.Count - Starts[run]);
            Count(_order.AsSpan(place, beforeEnd), Starts[run]);
            Count(_order.AsSpan(place + beforeEnd, Lengths[run] - beforeEnd), 0);
        }

        return _order;
    }
}
