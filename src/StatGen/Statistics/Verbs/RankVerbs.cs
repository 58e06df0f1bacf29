using System.Runtime.CompilerServices;
using StatGen.CompilerServices;

namespace StatGen;

/// <summary>
/// The quantiles and tails of one worker's resample, by counting or by selection. It keeps the answers to table calls, since a gradient
/// runs the statistic many times on one resample.
/// </summary>
internal sealed class RankVerbs(Resample resample, VerbTables? tables, int positions)
{
    private readonly int[] _counts = new int[tables?.BandScratchLength ?? 0];
    private readonly Dictionary<(int Position, double P), double> _knownQuantiles = new(positions == 0 ? 0 : 16);
    private readonly (Tail Tail, bool IsCounted)?[] _knownTails = new (Tail, bool)?[positions];
    private double[]? _values;
    private double[]? _weights;

    /// <summary>The table whose counts of this resample are in hand.</summary>
    private QuantileTable? _counted;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Load()
    {
        if (positions > 0)
        {
            _counted = null;
            _knownQuantiles.Clear();
            _knownTails.AsSpan().Clear();
        }
    }

    /// <summary>False where the quantile must be selected from the drawn values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryCountQuantile(int position, double p, out double quantile)
    {
        quantile = double.NaN;
        if (tables?.Quantiles[position] is not { } table)
        {
            return false;
        }

        if (_counted != table)
        {
            (_counted = table).Count(resample, _counts);
        }

        return table.TryQuantile(_counts, resample.Size, p, out quantile);
    }

    /// <summary>False where the tail must be selected from the drawn values.</summary>
    public bool TryCountTail(int position, double p, out Tail tail)
    {
        if (_knownTails[position] is { } known && known.Tail.P == p)
        {
            tail = known.Tail;
            return known.IsCounted;
        }

        (tail, _counted) = (default, null);
        if (tables?.Tails[position]?.TryTail(resample, p, _counts, out tail) != true)
        {
            return false;
        }

        _knownTails[position] = (tail, true);
        return true;
    }

    public double SelectQuantile(int position, ReadOnlySpan<double> values, double p)
    {
        if (position == TableVerb.None)
        {
            return Quantile(values, p);
        }

        if (!_knownQuantiles.TryGetValue((position, p), out double quantile))
        {
            _knownQuantiles[(position, p)] = quantile = Quantile(values, p);
        }

        return quantile;
    }

    public Tail SelectTail(int position, ReadOnlySpan<double> values, double p)
    {
        if (position == TableVerb.None)
        {
            return TailOf(values, p);
        }

        Tail tail = _knownTails[position] is { } known && known.Tail.P == p ? known.Tail : TailOf(values, p);
        _knownTails[position] = (tail, false);
        return tail;
    }

    private static bool HasNaN(ReadOnlySpan<double> values) => Reductions.IndexOfNonFinite(values) >= 0 && values.Contains(double.NaN);

    /// <summary>A copy that selection may reorder.</summary>
    private Span<double> Copy(ReadOnlySpan<double> source, ref double[]? buffer)
    {
        source.CopyTo(buffer ??= new double[resample.Capacity]);
        return buffer.AsSpan(0, source.Length);
    }

    private double Quantile(ReadOnlySpan<double> values, double p)
    {
        if (resample.Layout.Weights is { } weights)
        {
            if (resample.Layout.NeverInterpolates && p > 0)
            {
                return QuantileBracket.TryEdge(values, weights.AsSpan(0, values.Length), p, out double edge)
                    ? edge
                    : TailOf(values, p).Edge;
            }

            return WeightedQuantile.Of(Copy(values, ref _values), Copy(weights.AsSpan(0, values.Length), ref _weights), p);
        }

        if (resample.IsWhole && QuantileBracket.TryQuantile(values, p, out double quantile))
        {
            return quantile;
        }

        return HasNaN(values) ? double.NaN : Selection.Quantile(Copy(values, ref _values), p);
    }

    private Tail TailOf(ReadOnlySpan<double> values, double p)
    {
        if (resample.Layout.Weights is { } weights)
        {
            return WeightedQuantile.TailOf(Copy(values, ref _values), Copy(weights.AsSpan(0, values.Length), ref _weights), p);
        }

        return HasNaN(values) ? new(p, double.NaN, double.NaN) : Tail.Of(Copy(values, ref _values), p);
    }
}
