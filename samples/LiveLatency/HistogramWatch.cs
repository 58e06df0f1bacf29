using System.Diagnostics.Metrics;
using StatGen;

namespace LiveLatency;

/// <summary>Gives every measurement of one histogram to an accumulator, in the order in which they are recorded.</summary>
internal sealed class HistogramWatch : IDisposable
{
    private readonly MeterListener _listener = new();
    private readonly Lock _gate = new();
    private readonly Statistic _statistic;
    private readonly Accumulator _sums;

    /// <param name="histogram">The instrument's name.</param>
    /// <param name="statistic">What to estimate.</param>
    /// <param name="scale">What each measurement is multiplied by.</param>
    /// <param name="warmUp">The measurements to leave out at the start.</param>
    public HistogramWatch(string histogram, Statistic statistic, double scale, int warmUp)
    {
        (_statistic, _sums) = (statistic, statistic.Accumulate());
        _listener.InstrumentPublished = (instrument, listener) =>
        {
            if (instrument is Histogram<double> && instrument.Name == histogram)
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };

        // Requests end on many threads, and one at a time may change an accumulator.
        long seen = 0;
        _listener.SetMeasurementEventCallback<double>(
            (_, value, _, _) =>
            {
                lock (_gate)
                {
                    if (++seen > warmUp)
                    {
                        _sums.Add(scale * value);
                    }
                }
            }
        );
        _listener.Start();
    }

    /// <summary>A copy of the sums so far, so that requests need not wait while it is bootstrapped.</summary>
    public Accumulator Snapshot()
    {
        byte[] stored;
        lock (_gate)
        {
            stored = _sums.ToBytes();
        }

        return _statistic.Accumulate(stored);
    }

    public void Dispose() => _listener.Dispose();
}
