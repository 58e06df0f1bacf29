using System.Runtime.ExceptionServices;
using Orleans.Configuration;

namespace StatGen.Orleans;

/// <summary>The client's side of a job: it cuts the work into ranges, and joins what comes back. Its calls block.</summary>
internal sealed class ClusterJob : IDisposable
{
    /// <summary>Enough to keep all threads busy to the end and to lose little with a silo, and few enough to cost nothing.</summary>
    private const int RangesForEachThread = 32;

    /// <summary>Pieces are read ahead of a slow one, so that threads stay busy, while their accumulators fit in this room.</summary>
    private const int BytesAhead = 128 << 20;
    private const int MostAheadForEachThread = 4;

    private readonly CancellationTokenSource _end = new();
    private readonly CancellationToken _cancellation;
    private readonly RangeQueue _queue;
    private readonly SiloRoster _silos;
    private readonly Task _watch;

    public ClusterJob(IGrainFactory grains, JobOrder order, double[] data, int maxAttempts, ResamplingOptions options)
    {
        (_queue, _cancellation) = (new(maxAttempts), options.CancellationToken);
        int mostThreads = options.MaxDegreeOfParallelism is > 0 and int most ? most : int.MaxValue;
        int room = RoomOf(grains);
        _silos = new SiloRoster(grains, new JobBrief(Guid.NewGuid(), order, data, mostThreads, _queue, room));
        _watch = _silos.Watch(_end.Token);
    }

    /// <summary>Puts the parts' first arrays end to end, then their second, and so on.</summary>
    public static double[][] Join(IReadOnlyList<double[][]> parts) =>
        [.. parts[0].Select((_, array) => parts.SelectMany(part => part[array]).ToArray())];

    /// <summary>What <see cref="IRangeWork.Compute"/> would give for these items, each of which has at most so many values.</summary>
    public double[][] Compute(int first, int count, int valuesOfAnItem, IProgress<double>? progress)
    {
        (int threads, int room) = WaitFor(_silos.Capacity);
        int mostInAMessage = Math.Max(1, room / valuesOfAnItem);
        int length = Math.Clamp(count / RangesForEachThread / threads, 1, mostInAMessage);
        PendingRange[] ranges =
        [
            .. Enumerable
                .Range(0, ((count - 1) / length) + 1)
                .Select(part => new PendingRange(first + (part * length), Math.Min(length, count - (part * length)))),
        ];
        Array.ForEach(ranges, _queue.Add);

        for (int done = 0; done < count; )
        {
            done += WaitFor(_queue.NextFinished()).Count;
            progress?.Report((double)done / count);
        }

        _cancellation.ThrowIfCancellationRequested();
        return Join([.. ranges.Select(range => range.Values)]);
    }

    /// <summary>The stored accumulator of each piece, in order. Only a few for each thread are handed out or held at a time.</summary>
    public IEnumerable<byte[]> Read(string[] pieces)
    {
        WaitFor(_silos.Capacity);
        Queue<PendingRange> open = [];
        HashSet<PendingRange> arrived = [];
        int largest = 0;
        for (int next = 0; next < pieces.Length || open.Count > 0; )
        {
            int threads = Math.Max(1, _silos.Threads);
            int most = largest == 0 ? threads : Math.Clamp(BytesAhead / largest, threads, MostAheadForEachThread * threads);
            for (; next < pieces.Length && open.Count < most; next++)
            {
                var piece = new PendingRange(next, 1) { Piece = pieces[next] };
                open.Enqueue(piece);
                _queue.Add(piece);
            }

            if (arrived.Remove(open.Peek()))
            {
                _cancellation.ThrowIfCancellationRequested();
                yield return open.Dequeue().Bytes;
                continue;
            }

            PendingRange finished = WaitFor(_queue.NextFinished());
            largest = Math.Max(largest, finished.Bytes.Length);
            arrived.Add(finished);
        }
    }

    /// <summary>Tells the silos to drop the job.</summary>
    public void Dispose()
    {
        _end.Cancel();
        _watch.GetAwaiter().GetResult();
        _end.Dispose();
    }

    private static int RoomOf(IGrainFactory grains)
    {
        try
        {
            return MessageRoom.Of<ClientMessagingOptions>((grains as IClusterClient)?.ServiceProvider);
        }
        catch (ObjectDisposedException disposed)
        {
            throw CallFailure.Explain(disposed);
        }
    }

    private T WaitFor<T>(Task<T> task)
    {
        _cancellation.ThrowIfCancellationRequested();
        if (Task.WaitAny([_queue.Failure, task], _cancellation) == 0)
        {
            ExceptionDispatchInfo.Throw(_queue.Failure.Result);
        }

        return task.Result;
    }
}
