using Orleans.Runtime.Placement;

namespace StatGen.Orleans;

/// <summary>Feeds one silo: it opens the job there, sends the data that the silo lacks, and keeps a range on each of its threads.</summary>
internal sealed class SiloLink : IDisposable
{
    /// <summary>8 MB, well under Orleans' limit for a message, and brief enough not to hold up others.</summary>
    public const int MostValuesInAMessage = 1 << 20;

    /// <summary>A call also fails when the gateway that it went through is lost, though its own silo is well.</summary>
    private const int TriesOfACall = 3;

    private static readonly TimeSpan PauseBetweenTries = TimeSpan.FromMilliseconds(250);

    private readonly CancellationTokenSource _stop = new();
    private readonly TaskCompletionSource _answered = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly CancellationToken _stopped;
    private readonly IJobGrain _grain;
    private readonly SiloAddress _silo;
    private readonly JobBrief _job;
    private volatile Exception? _trouble;
    private volatile int _threads;

    public SiloLink(IGrainFactory grains, SiloAddress silo, JobBrief job)
    {
        (_silo, _job, _stopped) = (silo, job, _stop.Token);
        _grain = grains.GetGrain<IJobGrain>($"{job.Id:N}/{silo.ToParsableString()}");
        _ = Guarded(Serve);
    }

    /// <summary>Completes when the silo has said whether it takes part, or could not be asked.</summary>
    public Task Answered => _answered.Task;

    /// <summary>Why the link broke; null while it holds. A new link to the same silo finds the data still there.</summary>
    public Exception? Trouble => _trouble;

    public int Threads => _trouble is null ? _threads : 0;

    public bool IsUninvolved { get; private set; }

    /// <summary>Whether a call failed on its way, so that another try may succeed.</summary>
    public static bool IsTransport(Exception exception) => exception is OrleansException or TimeoutException or IOException;

    public async Task Close()
    {
        Dispose();
        RequestContext.Set(IPlacementDirector.PlacementHintKey, _silo);
        await _grain.Close().ConfigureAwait(false);
    }

    /// <summary>Gives the silo's ranges back to the queue.</summary>
    public void Dispose()
    {
        _stop.Cancel();
        _stop.Dispose();
    }

    private static bool BreaksLink(Exception exception) => IsTransport(exception) || exception is OperationCanceledException;

    private async Task Guarded(Func<Task> work)
    {
        try
        {
            await work().ConfigureAwait(false);
        }
        catch (Exception exception) when (BreaksLink(exception))
        {
            _trouble ??= exception;
        }
        catch (Exception exception)
        {
            _job.Queue.Fail(exception);
        }

        _answered.TrySetResult();
    }

    private async Task Serve()
    {
        RequestContext.Set(IPlacementDirector.PlacementHintKey, _silo);
        Welcome welcome = await Call(() => _grain.Open(_job.Order, _silo)).ConfigureAwait(false);
        switch (welcome.Admission)
        {
            case Admission.Refused:
                throw new ClusterException($"The silo {_silo} {welcome.Reason}");
            case Admission.Misplaced:
                throw new IOException($"The job could not be placed on the silo {_silo}.");
            case Admission.Uninvolved:
                IsUninvolved = true;
                return;
        }

        _threads = Math.Min(welcome.Threads, _job.MostThreads);
        _answered.SetResult();
        for (int offset = welcome.Loaded; offset < _job.Data.Length; offset += MostValuesInAMessage)
        {
            double[] part = _job.Data[offset..Math.Min(_job.Data.Length, offset + MostValuesInAMessage)];
            RequireJob(await Call(() => _grain.Load(offset, part)).ConfigureAwait(false));
        }

        await Task.WhenAll([Guarded(KeepAlive), .. Enumerable.Range(0, _threads).Select(_ => Guarded(FeedOneThread))])
            .ConfigureAwait(false);
    }

    /// <summary>A silo may be without a range for long, while another finishes the last one or the client sums up a round.</summary>
    private async Task KeepAlive()
    {
        while (true)
        {
            await Task.Delay(_job.Order.Patience / 4, _stopped).ConfigureAwait(false);
            RequireJob(await Call(_grain.Renew).ConfigureAwait(false));
        }
    }

    private async Task FeedOneThread()
    {
        while (await _job.Queue.Take(_stopped).ConfigureAwait(false) is var range)
        {
            if (_trouble is not null)
            {
                // The link broke while this thread waited. The range never left, so it is not lost.
                _job.Queue.Add(range);
                return;
            }

            try
            {
                _job.Queue.Finish(range, await Compute(range).ConfigureAwait(false));
            }
            catch (Exception exception) when (BreaksLink(exception))
            {
                _job.Queue.Return(range, _silo, _trouble ??= exception);
                return;
            }
        }
    }

    private async Task<double[][]> Compute(PendingRange range)
    {
        RangeReply reply;
        do
        {
            reply = await Call(() => _grain.Compute(range.First, range.Count)).ConfigureAwait(false);
        } while (reply.State == RangeState.Running);

        RequireJob(reply.State != RangeState.Gone);
        return reply.Values
            ?? throw new ClusterException(
                $"\"{_job.Order.Name}\" failed on the silo {_silo}, in {range} of seed {_job.Order.Seed}. {reply.Reason}"
            )
            {
                SiloError = reply.Error,
            };
    }

    private async Task<T> Call<T>(Func<Task<T>> call)
    {
        for (int tries = 1; ; tries++)
        {
            try
            {
                _stopped.ThrowIfCancellationRequested();
                return await call().WaitAsync(_stopped).ConfigureAwait(false);
            }
            catch (Exception exception) when (IsTransport(exception) && tries < TriesOfACall)
            {
                await Task.Delay(PauseBetweenTries, _stopped).ConfigureAwait(false);
            }
        }
    }

    private void RequireJob(bool isThere)
    {
        if (!isThere)
        {
            throw new IOException($"The silo {_silo} no longer has the job.");
        }
    }
}
