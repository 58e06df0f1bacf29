using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>
/// Finds the mean of a replicate's tail with no sort. The windows in the band round its edge are counted, as for a quantile, and the values
/// below the band come from block sums.
/// </summary>
internal sealed class TailTable
{
    /// <summary>A difference below this share of the numbers behind it may be nothing but rounding.</summary>
    private const double RoundingFloor = 1e-7;

    private readonly QuantileTable _band;
    private readonly SumTable _below;

    /// <summary>A value in the band, from which all are measured.</summary>
    private readonly double _pivot;

    /// <summary>The band's values in the order of time.</summary>
    private readonly double[] _inTime;

    public TailTable(QuantileTable band, double[] kernel, RunLayout layout, TableMemory memory)
    {
        (_band, _pivot) = (band, band.Values[band.Values.Length / 2]);
        _inTime = new double[band.Values.Length];
        for (int rank = 0; rank < _inTime.Length; rank++)
        {
            _inTime[band.Places[rank]] = band.Values[rank];
        }

        _below = new SumTable(kernel.Length, 1, WriteBelow, layout, memory);

        void WriteBelow(int term, Span<double> values)
        {
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = band.Before[i + 1].Below > band.Before[i].Below ? kernel[i] - _pivot : 0;
            }
        }
    }

    /// <summary>False where the edge lies outside the band, or the table's rounding could show.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryTail(Resample resample, double p, Span<int> scratch, out Tail tail)
    {
        Span<int> counts = scratch[.._band.ScratchLength];
        double count = Tail.CountOf(p, resample.Size);
        int seen = _band.Count(resample, counts);
        tail = default;
        if (seen >= count)
        {
            return false;
        }

        Span<double> below = [0];
        _below.Sum(resample, below);
        double sum = below[0];
        (double[] values, int[] places, double pivot) = (_band.Values, _band.Places, _pivot);
        int next = 0;
        for (; seen < count && next < places.Length; next++)
        {
            int draws = counts[places[next]];
            seen += draws;
            sum += draws * (values[next] - pivot);
        }

        double edge = values[next - 1];
        double ofEdge = seen * (edge - pivot);
        tail = new(p, edge, Moments.MeanFrom(edge, sum - ofEdge, count));

        double rounding = (RoundingFloor * Math.Abs(ofEdge)) + _below.Noise[0];
        bool mayBeConstant = Math.Abs(sum - ofEdge) < rounding;
        bool mayBeZero = Math.Abs(tail.Mean) < (rounding / count) + (RoundingFloor * Math.Abs(edge));
        return seen >= count && double.IsFinite(tail.Mean) && !mayBeConstant && !mayBeZero;
    }

    /// <summary>Adds to each run's entry its windows' influence. The scratch is as long as the band's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddInfluence(Resample resample, in Tail tail, Span<double> scratch, Span<double> perRun)
    {
        (double factor, double edge) = (1 / tail.P, tail.Edge);
        _below.Project(resample, [factor], perRun);

        // A running sum, in time, of how far the band's values fall short of the edge.
        double shortfall = scratch[0] = 0;
        for (int place = 0; place < _inTime.Length; place++)
        {
            scratch[place + 1] = shortfall += double.MinNative(_inTime[place] - edge, 0);
        }

        ReadOnlySpan<(int Inside, int Below)> before = _band.Before;
        (int n, double pivotToEdge) = (before.Length - 1, edge - _pivot);
        double ofAll = shortfall - (pivotToEdge * before[n].Below);
        for (int run = 0; run < resample.RunCount; run++)
        {
            int start = resample.Starts[run];
            int end = start + resample.Lengths[run];
            ((int Inside, int Below) from, (int Inside, int Below) to) = (before[start], before[end > n ? end - n : end]);
            double sum = scratch[to.Inside] - scratch[from.Inside] - (pivotToEdge * (to.Below - from.Below));
            perRun[run] += factor * (end > n ? sum + ofAll : sum);
        }
    }
}
