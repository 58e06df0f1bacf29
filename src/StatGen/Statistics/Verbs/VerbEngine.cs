using System.Runtime.CompilerServices;
using StatGen.CompilerServices;

namespace StatGen;

/// <summary>Sees each verb call of one run of a statistic, and may change the value that it returns.</summary>
internal interface IVerbObserver
{
    /// <summary>A moment verb that the table answered.</summary>
    double OnTableMoments(int verb, in Moments moments);

    /// <summary>A moment verb computed from its kernels' values. The verb's position in the table is -1 if it has none.</summary>
    double OnMoments(int verb, in Moments moments, ReadOnlySpan<double> a, ReadOnlySpan<double> b);

    /// <summary>A quantile verb, with its kernel's values unless it was counted.</summary>
    double OnQuantile(int verb, double p, double quantile, ReadOnlySpan<double> values);

    /// <summary>The mean of a tail, with its kernel's values unless a table answered it.</summary>
    double OnTail(int verb, in Tail tail, ReadOnlySpan<double> values);

    /// <summary>The statistic read windows itself.</summary>
    void OnWindows();
}

/// <summary>
/// What stands behind an <see cref="Empirical"/>: it answers each verb from a table if it can, and else from the kernel's values.
/// </summary>
internal sealed class VerbEngine(Resample resample, KernelColumns columns, VerbTables? tables)
{
    private const int NotInTable = -1;

    /// <summary>
    /// The values of a verb's two kernels, then room to reorder the first and the weights. Each is made when first needed.
    /// </summary>
    private readonly double[]?[] _scratch = new double[4][];
    private readonly TableTotals? _totals = tables?.Moments is { } table ? new(table, resample) : null;
    private readonly int[] _counts = new int[tables?.BandScratchLength ?? 0];

    /// <summary>What each tail's mean gave on this resample, since a gradient runs the statistic several times.</summary>
    private readonly (Tail Tail, bool IsFromTable)?[] _knownTails = new (Tail, bool)?[columns.Verbs.Length];
    private readonly bool _hasTails = columns.Verbs.Any(call => call.Verb == Verb.TailMean);

    /// <summary>What the table's verbs gave on every window, since a probe of the influence runs the statistic many times.</summary>
    private readonly Moments?[] _knownMoments = new Moments?[resample.IsWhole ? columns.Verbs.Length : 0];
    private readonly (double P, double Value)?[] _knownQuantiles = new (double, double)?[resample.IsWhole ? columns.Verbs.Length : 0];

    public Resample Resample => resample;

    public VerbTables? Tables => tables;

    public MomentTable? MomentTable { get; } = tables?.Moments;

    public IVerbObserver? Observer { get; set; }

    /// <summary>The drawn windows, with room for the values of two kernels.</summary>
    public KernelTable Scratch => new(resample, _scratch);

    public ReadOnlySpan<double[]?> Buffers => _scratch;

    public void Load()
    {
        _totals?.Load();
        _knownMoments.AsSpan().Clear();
        _knownQuantiles.AsSpan().Clear();
        if (_hasTails)
        {
            _knownTails.AsSpan().Clear();
        }
    }

    public KernelTable ReadWindows()
    {
        Observer?.OnWindows();
        return Observer is null && resample.Layout.Weights is not null
            ? throw new InvalidOperationException(
                "The statistic used only verbs on the data, but reads windows one by one on a resample, where they have weights. "
                    + "Use a scheme without weights, such as CircularBlock."
            )
            : Scratch;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double FromTable(int verb, double p)
    {
        TableVerb call = columns.Verbs[verb];
        if (call.IsMoment)
        {
            if (_totals is not null && _totals.TryMoments(verb, out Moments moments))
            {
                return Observer is null ? moments.Value : Observer.OnTableMoments(verb, moments);
            }
        }
        else if (call.Verb == Verb.TailMean)
        {
            if (TryTableTail(verb, Guard.Probability(p), out Tail tail))
            {
                return Observer?.OnTail(verb, tail, []) ?? tail.Mean;
            }
        }
        else if (tables?.Quantiles[verb] is { } table && table.TryQuantile(resample, Guard.Probability(p), _counts, out double quantile))
        {
            return Observer?.OnQuantile(verb, p, quantile, []) ?? quantile;
        }

        ReadOnlySpan<double> first = Drawn(call.First, 0);
        return Reduce(verb, call.Verb, first, call.Second == call.First ? first : Drawn(call.Second, 1), p);
    }

    /// <summary>Applies a verb to the values in <see cref="Scratch"/>.</summary>
    public double Reduce(Verb verb, double p) =>
        Reduce(NotInTable, verb, Buffer(0), Buffer(verb is Verb.Covariance or Verb.Correlation ? 1 : 0), p);

    private double Reduce(int position, Verb verb, ReadOnlySpan<double> a, ReadOnlySpan<double> b, double p)
    {
        Cancellation.Check();
        if (verb == Verb.TailMean)
        {
            return ReduceTail(position, a, Guard.Probability(p));
        }

        bool isKept = position != NotInTable && resample.IsWhole;
        if (verb == Verb.Quantile)
        {
            double quantile =
                isKept && _knownQuantiles[position] is { } known && known.P == p ? known.Value : Quantile(a, Guard.Probability(p));
            if (isKept)
            {
                _knownQuantiles[position] = (p, quantile);
            }

            return Observer?.OnQuantile(position, p, quantile, a) ?? quantile;
        }

        double[]? weights = resample.Layout.Weights;
        Moments moments = isKept ? _knownMoments[position] ??= Moments.Of(verb, a, b, weights) : Moments.Of(verb, a, b, weights);
        return Observer is null ? moments.Value : Observer.OnMoments(position, moments, a, b);
    }

    private static bool HasNaN(ReadOnlySpan<double> values) => Reductions.IndexOfNonFinite(values) >= 0 && values.Contains(double.NaN);

    private bool TryTableTail(int verb, double p, out Tail tail)
    {
        if (_knownTails[verb] is { } known && known.Tail.P == p)
        {
            tail = known.Tail;
            return known.IsFromTable;
        }

        tail = default;
        if (Tail.CountOf(p, resample.Size) <= 1 || tables?.Tails[verb]?.TryTail(resample, p, _counts, out tail) != true)
        {
            return false;
        }

        _knownTails[verb] = (tail, true);
        return true;
    }

    private double ReduceTail(int position, ReadOnlySpan<double> values, double p)
    {
        // A tail of one value is the least value, which has no influence to speak of.
        if (Tail.CountOf(p, values.Length) <= 1)
        {
            return Reduce(position, Verb.Quantile, values, values, 0);
        }

        Tail tail = position != NotInTable && _knownTails[position] is { } known && known.Tail.P == p ? known.Tail : TailOf(values, p);
        if (position != NotInTable)
        {
            _knownTails[position] = (tail, false);
        }

        return Observer?.OnTail(position, tail, values) ?? tail.Mean;
    }

    private Tail TailOf(ReadOnlySpan<double> values, double p)
    {
        values.CopyTo(Buffer(2));
        if (resample.Layout.Weights is not { } weights)
        {
            return HasNaN(values) ? new(p, double.NaN, double.NaN) : Tail.Of(Buffer(2), p);
        }

        weights.CopyTo(Buffer(3));
        return WeightedQuantile.TailOf(Buffer(2), Buffer(3), p);
    }

    private double Quantile(ReadOnlySpan<double> values, double p)
    {
        values.CopyTo(Buffer(2));
        if (resample.Layout.Weights is not { } weights)
        {
            return HasNaN(values) ? double.NaN : Selection.Quantile(Buffer(2), p);
        }

        weights.CopyTo(Buffer(3));
        return WeightedQuantile.Of(Buffer(2), Buffer(3), p);
    }

    private ReadOnlySpan<double> Drawn(int kernel, int buffer)
    {
        if (resample.IsWhole)
        {
            return columns[kernel];
        }

        resample.Gather(columns[kernel], Buffer(buffer));
        return Buffer(buffer);
    }

    private Span<double> Buffer(int number) => (_scratch[number] ??= new double[resample.Capacity]).AsSpan(0, resample.Size);
}
