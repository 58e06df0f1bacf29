using System.Threading.Channels;

namespace StatGen.Orleans;

/// <summary>The ranges that wait for a silo. Silos take one whenever a thread is free, so faster ones do more.</summary>
internal sealed class RangeQueue(int maxAttempts)
{
    private readonly Channel<PendingRange> _waiting = Channel.CreateUnbounded<PendingRange>();
    private readonly Channel<PendingRange> _finished = Channel.CreateUnbounded<PendingRange>();
    private readonly TaskCompletionSource<ClusterException> _failure = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Completes with the first reason why the job cannot be finished.</summary>
    public Task<ClusterException> Failure => _failure.Task;

    public int MaxAttempts => maxAttempts;

    public void Add(PendingRange range) => _waiting.Writer.TryWrite(range);

    public ValueTask<PendingRange> Take(CancellationToken cancellation) => _waiting.Reader.ReadAsync(cancellation);

    public void Finish(PendingRange range) => _finished.Writer.TryWrite(range);

    public Task<PendingRange> NextFinished() => _finished.Reader.ReadAsync().AsTask();

    public void Fail(Exception reason) => _failure.TrySetResult(CallFailure.Explain(reason));

    /// <summary>Takes back a range that was lost. The bound keeps a range that brings silos down from going through them all.</summary>
    public void Return(PendingRange range, SiloAddress silo, Exception cause)
    {
        if (++range.Losses < maxAttempts)
        {
            Add(range);
        }
        else
        {
            Fail(
                new ClusterException(
                    $"The job stopped because {range} was lost {range.Losses} time(s), last with the silo {silo}, "
                        + $"and MaxAttempts is {maxAttempts}.",
                    cause
                )
            );
        }
    }
}
