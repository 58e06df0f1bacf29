using System.Runtime.InteropServices;
using StatGen.CompilerServices;

namespace StatGen;

/// <summary>Gives each keyed call of the run on the data a place in the table, with its kernels' values at every window.</summary>
internal sealed partial class KeyRecorder(KernelColumns columns, Resample everyWindow) : IKernelPlaces
{
    /// <summary>
    /// Keyed calls may bring the table to this many values, which is 512 MB, or to <see cref="LeastTerms"/> for each window.
    /// </summary>
    private const int MostCells = 1 << 26;

    private const int LeastTerms = 32;
    private const int MostTerms = 1 << 14;

    /// <summary>A quantile keeps about as much for each window as so many sums.</summary>
    private const int TermsOfAQuantile = 3;

    private readonly Dictionary<long[], int> _columnOfKernel = new(SequenceComparer<long>.Instance);
    private readonly Dictionary<(Verb, int, int), int> _positions = [];
    private readonly HashSet<int[]> _products = new(SequenceComparer<int>.Instance);
    private readonly KernelKey _key = new();
    private double[]? _spare;
    private int _quantiles;

    private bool HasRoom =>
        columns.Count + _products.Count + (TermsOfAQuantile * _quantiles) < Math.Clamp(MostCells / everyWindow.Size, LeastTerms, MostTerms);

    /// <summary>The call's position; <see cref="TableVerb.None"/> where it must be a loop.</summary>
    public int Record<TFirst, TSecond>(KernelKey call, Verb verb, TFirst first, TSecond second)
        where TFirst : struct, IKernel
        where TSecond : struct, IKernel
    {
        int position = columns.Keys.Known(call.Words)
            ?? (call.Coefficients.IsEmpty ? Place(verb, first, second) : Expand(verb, first, second));
        columns.Keys.Add(call.Words, position);
        return position;
    }

    /// <summary>The column of a kernel's values, which equal kernels share; null where the table is full.</summary>
    public int? ColumnOf<T>(T kernel)
        where T : struct, IKernel
    {
        long[] key = [.. KeyOf(kernel).Words];
        if (_columnOfKernel.TryGetValue(key, out int known))
        {
            return known;
        }

        if (!HasRoom)
        {
            return null;
        }

        double[] values = _spare ?? new double[everyWindow.Size];
        KernelLoops.FillOneByOne(everyWindow, kernel, values);
        int column = Enumerable.Range(0, columns.Count).FirstOrDefault(other => HaveSameBits(columns[other], values), columns.Count);
        _spare = column < columns.Count ? values : null;
        return _columnOfKernel[key] = column < columns.Count ? column : columns.Add(values);
    }

    private static bool HaveSameBits(ReadOnlySpan<double> a, ReadOnlySpan<double> b) =>
        MemoryMarshal.AsBytes(a).SequenceEqual(MemoryMarshal.AsBytes(b));

    private KernelKey KeyOf<T>(T kernel)
        where T : struct, IKernel
    {
        _key.Begin(0);
        _key.AddKernel(kernel);
        return _key;
    }

    private int Place<TFirst, TSecond>(Verb verb, TFirst first, TSecond second)
        where TFirst : struct, IKernel
        where TSecond : struct, IKernel
    {
        if (ColumnOf(first) is not { } a || ColumnOf(second) is not { } b)
        {
            return TableVerb.None;
        }

        if (!_positions.TryGetValue((verb, a, b), out int position))
        {
            position = _positions[(verb, a, b)] = Add(new TableVerb(verb, a, b));
        }

        return position;
    }

    private int Expand<TFirst, TSecond>(Verb verb, TFirst first, TSecond second)
        where TFirst : struct, IKernel
        where TSecond : struct, IKernel
    {
        var expanded = ExpandedVerb.Of(verb, first, second, this);
        return expanded is null ? TableVerb.None : Add(new TableVerb(verb, TableVerb.None) { Expanded = expanded });
    }

    private int Add(TableVerb call)
    {
        if (!HasRoom)
        {
            return TableVerb.None;
        }

        _products.UnionWith(call.Terms.Where(term => term.Length > 1));
        _quantiles += call.IsMoment ? 0 : 1;
        return columns.Add(call);
    }
}
