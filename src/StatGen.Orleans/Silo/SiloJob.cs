using StatGen.Studies;

namespace StatGen.Orleans;

/// <summary>All that a silo holds for one job: its data, its tables and the ranges under way.</summary>
internal sealed class SiloJob : IDisposable
{
    /// <summary>How long a call waits for its range: far less than any response timeout, and enough to make asking again cheap.</summary>
    private static readonly TimeSpan Hold = TimeSpan.FromMilliseconds(500);

    private readonly Dictionary<(int First, int Count), Task<RangeReply>> _ranges = [];
    private readonly CancellationTokenSource _stop = new();
    private readonly JobOrder _order;
    private readonly ComputeThreads _threads;
    private readonly ResamplingOptions _oneThread;
    private readonly double[] _data;
    private readonly Lazy<IRangeWork> _work;

    public SiloJob(JobOrder order, object entry, ComputeThreads threads)
    {
        (_order, _threads) = (order, threads);
        _oneThread = new()
        {
            Replicates = order.Count,
            Seed = order.Seed,
            ResampleSize = order.ResampleSize,
            MaxDegreeOfParallelism = 1,
            CancellationToken = _stop.Token,
        };
        _data = new double[(order.Rows * order.Columns) + order.Labels];

        // Setting up runs the statistic, which may be slow, so it is left to the first range.
        _work = new(() => SetUp(entry));
    }

    public int Loaded { get; private set; }

    public void Load(int offset, double[] values)
    {
        values.CopyTo(_data, offset);
        Loaded = Math.Max(Loaded, offset + values.Length);
    }

    public async Task<RangeReply> Compute(int first, int count)
    {
        if (!_ranges.TryGetValue((first, count), out Task<RangeReply>? range))
        {
            _ranges[(first, count)] = range = Start(first, count);
        }

        await Task.WhenAny(range, Task.Delay(Hold));
        if (!range.IsCompleted)
        {
            return new(RangeState.Running);
        }

        _ranges.Remove((first, count));
        return await range;
    }

    public void Dispose()
    {
        _stop.Cancel();
        _stop.Dispose();
    }

    private async Task<RangeReply> Start(int first, int count)
    {
        try
        {
            return await _threads.Run(() => Run(first, count), _oneThread.CancellationToken);
        }
        catch (Exception) when (_oneThread.CancellationToken.IsCancellationRequested)
        {
            return new(RangeState.Gone);
        }
        catch (Exception exception)
        {
            return new(RangeState.Failed, Reason: $"It threw {exception.GetType().Name}: {exception.Message}", Error: exception.ToString());
        }
    }

    private RangeReply Run(int first, int count) =>
        _work.Value.Fingerprint.Matches(_order.Fingerprint)
            ? new(RangeState.Done, _work.Value.Compute(first, count, _oneThread))
            : new(
                RangeState.Failed,
                Reason: $"The catalogs differ: there it is {_work.Value.Fingerprint}, and on the client {_order.Fingerprint}."
            );

    private IRangeWork SetUp(object entry) =>
        entry is Study study
            ? new StudyWork(study, _order.Count, _order.Seed)
            : new BootstrapWork(
                entry is Statistic statistic ? statistic.Definition : ((VectorStatistic)entry).Definition,
                new Series(_order.Labels == 0 ? _data : _data[..^_order.Labels], _order.Rows, _order.Columns)
                {
                    HasGaps = _data.Contains(double.NaN),
                },
                new SchemeParcel(_order.Scheme, _data[^_order.Labels..]).Open(_order.Rows),
                _oneThread,
                _ => _order.SendsErrors
            );
}
