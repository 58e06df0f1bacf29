using System.Runtime.ExceptionServices;

namespace StatGen;

/// <summary>Does the items from first to first + count - 1.</summary>
internal delegate void RangeWork(int first, int count);

/// <summary>Shares numbered items out among threads, in ranges, with progress and cancellation.</summary>
internal sealed class ParallelRanges
{
    /// <summary>Enough ranges to keep threads busy to the end and progress smooth, and few enough to cost nothing.</summary>
    private const int Ranges = 100;

    private readonly Lock _lock = new();
    private readonly int _count;
    private readonly int _rangeLength;
    private readonly IProgress<double>? _progress;
    private int _claimed;
    private int _done;
    private ExceptionDispatchInfo? _failure;

    private ParallelRanges(int count, IProgress<double>? progress) =>
        (_count, _rangeLength, _progress) = (count, ((count - 1) / Ranges) + 1, progress);

    /// <summary>Does the items 0 to count - 1. The first exception stops all workers and is thrown as itself.</summary>
    /// <param name="count">The number of items.</param>
    /// <param name="options">The threads, progress and cancellation.</param>
    /// <param name="createWorker">Called on each thread. It gets a token that is also cancelled when another worker fails.</param>
    public static void Run(int count, ResamplingOptions options, Func<CancellationToken, RangeWork> createWorker)
    {
        if (options is { Threads: 1, Progress: null } && count > 0)
        {
            RunAlone(count, createWorker, options.CancellationToken);
            return;
        }

        var ranges = new ParallelRanges(count, options.Progress);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(options.CancellationToken);
        int threads = Math.Min(options.Threads, Math.Min(count, Ranges));
        Task[] helpers = [.. Enumerable.Range(0, Math.Max(0, threads - 1)).Select(_ => Task.Run(() => ranges.Work(createWorker, stop)))];
        ranges.Work(createWorker, stop);
        Task.WaitAll(helpers);
        options.CancellationToken.ThrowIfCancellationRequested();
        ranges._failure?.Throw();
    }

    /// <summary>The same for items that each give a value.</summary>
    public static T[] Map<T>(int count, ResamplingOptions options, Func<int, T> find)
    {
        var found = new T[count];
        Run(count, options, cancellation => (first, length) =>
            {
                for (int item = first; item < first + length; item++)
                {
                    cancellation.ThrowIfCancellationRequested();
                    found[item] = find(item);
                }
            });
        return found;
    }

    /// <summary>With nobody to share with or to report to, one range does. A short run is spared the cost of a hundred.</summary>
    private static void RunAlone(int count, Func<CancellationToken, RangeWork> createWorker, CancellationToken cancellation)
    {
        using var watch = Cancellation.Watch(cancellation);
        cancellation.ThrowIfCancellationRequested();
        createWorker(cancellation)(0, count);
        cancellation.ThrowIfCancellationRequested();
    }

    private void Work(Func<CancellationToken, RangeWork> createWorker, CancellationTokenSource stop)
    {
        using var watch = Cancellation.Watch(stop.Token);
        try
        {
            RangeWork? work = null;
            for (
                int first;
                !stop.IsCancellationRequested && (first = Interlocked.Add(ref _claimed, _rangeLength) - _rangeLength) < _count;

            )
            {
                int count = Math.Min(_rangeLength, _count - first);
                (work ??= createWorker(stop.Token))(first, count);
                Report(count);
            }
        }
        catch (Exception exception)
        {
            Interlocked.CompareExchange(ref _failure, ExceptionDispatchInfo.Capture(exception), null);
            stop.Cancel();
        }
    }

    private void Report(int count)
    {
        if (_progress is not null)
        {
            lock (_lock)
            {
                _progress.Report((double)(_done += count) / _count);
            }
        }
    }
}
