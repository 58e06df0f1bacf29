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
    private readonly PieceWork _pieces;
    private readonly PieceReader? _reader;

    public SiloJob(JobOrder order, object entry, PieceReader? reader, ComputeThreads threads)
    {
        (_order, _threads, _pieces, _reader) = (order, threads, new(entry), reader);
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
        RangeReply reply = await Follow((first, count), () => Run(first, count));
        if (reply.State != RangeState.Running)
        {
            _ranges.Remove((first, count));
        }

        return reply;
    }

    public async Task<RangeReply> Read(int place, string piece, int offset, int mostBytes)
    {
        // The parts of one accumulator must all come from one reading.
        if (offset > 0 && !_ranges.ContainsKey((place, 1)))
        {
            return new(RangeState.Gone);
        }

        RangeReply reply = await Follow((place, 1), () => Sum(piece));
        if (reply.Bytes is not { } stored)
        {
            return reply;
        }

        int end = offset + Math.Min(mostBytes, stored.Length - offset);
        if (end == stored.Length)
        {
            _ranges.Remove((place, 1));
        }

        return new(RangeState.Done) { Bytes = stored[offset..end], StoredLength = stored.Length };
    }

    public void Dispose()
    {
        _stop.Cancel();
        _stop.Dispose();
    }

    /// <summary>Starts a range unless it is under way, and waits a moment for it.</summary>
    private async Task<RangeReply> Follow((int First, int Count) key, Func<RangeReply> run)
    {
        if (!_ranges.TryGetValue(key, out Task<RangeReply>? range))
        {
            _ranges[key] = range = Start(run);
        }

        await Task.WhenAny(range, Task.Delay(Hold));
        return range.IsCompleted ? await range : new(RangeState.Running);
    }

    private async Task<RangeReply> Start(Func<RangeReply> run)
    {
        try
        {
            return await _threads.Run(run, _oneThread.CancellationToken);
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
        Mismatch(_work.Value.Fingerprint) ?? new(RangeState.Done, _work.Value.Compute(first, count, _oneThread));

    private RangeReply Sum(string piece) =>
        Mismatch(_pieces.Fingerprint) ?? new(RangeState.Done) { Bytes = _pieces.Sum(piece, _reader!, _oneThread.CancellationToken) };

    private RangeReply? Mismatch(Fingerprint own) =>
        own.Matches(_order.Fingerprint)
            ? null
            : new(RangeState.Failed, Reason: $"The catalogs differ: there it is {own}, and on the client {_order.Fingerprint}.");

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
