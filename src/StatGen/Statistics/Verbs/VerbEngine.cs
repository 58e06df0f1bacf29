using System.Runtime.CompilerServices;
using StatGen.CompilerServices;

namespace StatGen;

/// <summary>
/// What stands behind an <see cref="Empirical"/>: it answers each verb from a table if it can, and else from the kernel's values.
/// </summary>
/// <param name="resample">The worker's resample.</param>
/// <param name="columns">The calls that have a place in the tables.</param>
/// <param name="tables">The tables for the resample's layout; null where there are none.</param>
/// <param name="totals">The sums of the moment verbs' terms. With no tables they are those of the data, and serve only polynomials.</param>
internal sealed partial class VerbEngine(Resample resample, KernelColumns columns, VerbTables? tables, TableTotals? totals)
{
    private const int None = TableVerb.None;

    /// <summary>The values of a verb's two kernels. Each is made when first needed.</summary>
    private readonly double[]?[] _scratch = new double[2][];
    private readonly TableVerb[] _verbs = [.. columns.Verbs];
    private readonly RankVerbs _ranks = new(resample, tables, columns.Verbs.All(call => call.IsMoment) ? 0 : columns.Verbs.Count);

    /// <summary>What the table's verbs gave on every window, since a probe of the influence runs the statistic many times.</summary>
    private readonly Moments?[] _knownMoments = new Moments?[resample.IsWhole ? columns.Verbs.Count : 0];

    public Resample Resample => resample;

    public VerbTables? Tables => tables;

    public TableTotals? Totals => totals;

    private IVerbObserver? Observer { get; set; }

    /// <summary>The drawn windows, with room for the values of two kernels.</summary>
    public KernelTable Scratch => new(resample, _scratch);

    public ReadOnlySpan<double[]?> Buffers => _scratch;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Load()
    {
        totals?.Load();
        _ranks.Load();
        _masses?.Invalidate();
        _knownPairs?.Clear();
        ReleaseSlots();
        if (_knownMoments.Length > 0)
        {
            Array.Clear(_knownMoments);
        }
    }

    /// <summary>Runs a statistic under an observer.</summary>
    /// <param name="code">The statistic.</param>
    /// <param name="observer">The observer.</param>
    /// <param name="result">Where its outputs go.</param>
    /// <param name="movesValues">Whether the statistic gets values that no data gave it. If it refuses them, its outputs are NaN.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Observe(IEmpiricalStatistic code, IVerbObserver observer, Span<double> result, bool movesValues = false)
    {
        Observer = observer;
        result.Clear();
        ReleaseSlots();
        try
        {
            code.Evaluate(new Empirical(this), result);
        }
        catch (Exception exception) when (movesValues && Cancellation.IsRefusal(exception))
        {
            result.Fill(double.NaN);
        }

        Observer = null;
    }

    public KernelTable ReadWindows()
    {
        NoteReading();
        return Scratch;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double FromTable(int position, double p)
    {
        TableVerb call = _verbs[position];
        if (TryRecall(call.Verb, p, out double known))
        {
            return known;
        }

        if (call.IsMoment)
        {
            if (tables is not null && totals!.TryMoments(position, out Moments moments))
            {
                return Observer is null ? moments.Value : Observer.OnTableMoments(position, moments);
            }
        }
        else if (call.Verb == Verb.Quantile)
        {
            if (_ranks.TryCountQuantile(position, Guard.Probability(p), out double quantile))
            {
                return Observer?.OnQuantile(position, p, quantile, []) ?? quantile;
            }
        }
        else if (!IsOneValue(Guard.Probability(p)) && _ranks.TryCountTail(position, p, out Tail tail))
        {
            return Observer?.OnTail(position, tail, []) ?? tail.Mean;
        }

        ReadOnlySpan<double> first = Drawn(call.First, 0);
        return Reduce(position, call.Verb, first, call.Second == call.First ? first : Drawn(call.Second, 1), p);
    }

    /// <summary>Whether the observer knows a call's value, so that its kernels need not run.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRecall(Verb verb, double p, out double value)
    {
        value = 0;
        return Observer is { } observer && observer.TryRecall(IsQuantile(verb, p), out value);
    }

    /// <summary>Applies a verb to the values in <see cref="Scratch"/>.</summary>
    public double Reduce(Verb verb, double p) => Reduce(None, verb, Buffer(0), Buffer(verb.TakesTwoKernels() ? 1 : 0), p);

    private double Reduce(int position, Verb verb, ReadOnlySpan<double> a, ReadOnlySpan<double> b, double p)
    {
        Cancellation.Check();
        if (a.IsEmpty)
        {
            return OfNothing(verb, p);
        }

        if (verb == Verb.TailMean && !IsOneValue(Guard.Probability(p)))
        {
            Tail tail = _ranks.SelectTail(position, a, p);
            return Observer?.OnTail(position, tail, a) ?? tail.Mean;
        }

        if (verb is Verb.Quantile or Verb.TailMean)
        {
            p = verb == Verb.Quantile ? Guard.Probability(p) : 0;
            double quantile = _ranks.SelectQuantile(position, a, p);
            return Observer?.OnQuantile(position, p, quantile, a) ?? quantile;
        }

        double[]? weights = resample.Layout.Weights;
        bool isKept = position != None && resample.IsWhole;
        Moments moments = isKept ? _knownMoments[position] ??= Moments.Of(verb, a, b, weights) : Moments.Of(verb, a, b, weights);
        return Observer is null ? moments.Value : Observer.OnMoments(position, moments, a, b);
    }

    private void NoteReading()
    {
        Observer?.OnWindows();
        if (Observer is null && resample.Layout.Weights is not null)
        {
            throw new InvalidOperationException(
                "The statistic used only verbs on the data, but reads windows one by one on a resample, where they have weights. "
                    + "Use a scheme without weights, such as CircularBlock."
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ReleaseSlots()
    {
        _subsets?.Release();
        _rankings?.Release();
    }

    private bool IsQuantile(Verb verb, double p) => verb == Verb.Quantile || (verb == Verb.TailMean && IsOneValue(p));

    /// <summary>A tail of one value is the quantile at 0, and is as little to be trusted.</summary>
    private bool IsOneValue(double share) => Tail.CountOf(share, resample.Size) <= 1;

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
