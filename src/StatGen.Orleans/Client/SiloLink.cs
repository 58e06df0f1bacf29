using Orleans.Runtime.Placement;

namespace StatGen.Orleans;

/// <summary>Feeds one silo: it opens the job there, sends the data that the silo lacks, and keeps a range on each of its threads.</summary>
internal sealed class SiloLink : IDisposable
{
    /// <summary>A call also fails when the gateway that it went through is lost, though its own silo is well.</summary>
    private const int TriesOfACall = 3;

    private static readonly TimeSpan PauseBetweenTries = TimeSpan.FromMilliseconds(250);

    private readonly CancellationTokenSource _stop = new();
    private readonly TaskCompletionSource _answered = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly CancellationToken _stopped;
    private readonly Lazy<IJobGrain> _grain;
    private readonly SiloAddress _silo;
    private readonly JobBrief _job;
    private volatile Exception? _trouble;
    private volatile int _threads;
    private volatile bool _takesData;

    public SiloLink(IGrainFactory grains, SiloAddress silo, JobBrief job)
    {
        (_silo, _job, _stopped) = (silo, job, _stop.Token);

        // Making the reference throws where no silo has the package, so it is left to the first call.
        _grain = new(() => grains.GetGrain<IJobGrain>($"{job.Id:N}/{silo.ToParsableString()}"));
        _ = Guarded(Serve);
    }

    /// <summary>Completes when the silo has said whether it takes part, or could not be asked.</summary>
    public Task Answered => _answered.Task;

    /// <summary>Why the link broke; null while it holds. A new link to the same silo finds the data still there.</summary>
    public Exception? Trouble => _trouble;

    public int Threads => _trouble is null ? _threads : 0;

    /// <summary>The values that a message may carry, under the limits of both ends.</summary>
    public int Room { get; private set; } = MessageRoom.MostValues;

    public bool IsUninvolved { get; private set; }

    /// <summary>Why the silo could not be asked at all, where it lacks this package.</summary>
    public Exception? NoPackage { get; private set; }

    /// <summary>Whether the data gets through. A silo that only ever says that it takes part does no work.</summary>
    public bool IsAtWork => _trouble is null && _takesData;

    public bool HasFinishedARange { get; private set; }

    public bool HasLostARange { get; private set; }

    public async Task Close()
    {
        Dispose();
        RequestContext.Set(IPlacementDirector.PlacementHintKey, _silo);
        await _grain.Value.Close().ConfigureAwait(false);
    }

    /// <summary>Gives the silo's ranges back to the queue.</summary>
    public void Dispose()
    {
        _stop.Cancel();
        _stop.Dispose();
    }

    private async Task Guarded(Func<Task> work)
    {
        try
        {
            await work().ConfigureAwait(false);
        }
        catch (Exception exception) when (CallFailure.MayPass(exception))
        {
            _trouble ??= exception;
        }
        catch (Exception exception) when (CallFailure.MeansNoPackage(exception) && !Answered.IsCompleted)
        {
            (NoPackage, IsUninvolved) = (exception, true);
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
        Welcome welcome = await Call(() => _grain.Value.Open(_job.Order, _silo)).ConfigureAwait(false);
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

        Room = Math.Min(welcome.Room, _job.Room);
        _threads = Math.Min(welcome.Threads, _job.MostThreads);
        _answered.SetResult();
        for (int offset = welcome.Loaded; offset < _job.Data.Length; offset += Room)
        {
            double[] part = _job.Data[offset..Math.Min(_job.Data.Length, offset + Room)];
            RequireJob(await Call(() => _grain.Value.Load(offset, part)).ConfigureAwait(false));
            _takesData = true;
        }

        _takesData = true;

        await Task.WhenAll([Guarded(KeepAlive), .. Enumerable.Range(0, _threads).Select(_ => Guarded(FeedOneThread))])
            .ConfigureAwait(false);
    }

    /// <summary>A silo may be without a range for long, while another finishes the last one or the client sums up a round.</summary>
    private async Task KeepAlive()
    {
        while (true)
        {
            await Task.Delay(_job.Order.Patience / 4, _stopped).ConfigureAwait(false);
            RequireJob(await Call(_grain.Value.Renew).ConfigureAwait(false));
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
                await (range.Piece is { } piece ? Read(range, piece) : Compute(range)).ConfigureAwait(false);
                _job.Queue.Finish(range);
                HasFinishedARange = true;
            }
            catch (Exception exception) when (CallFailure.MayPass(exception))
            {
                HasLostARange = true;
                _job.Queue.Return(range, _silo, _trouble ??= exception);
                return;
            }
        }
    }

    private async Task Compute(PendingRange range) =>
        range.Values = (await Poll(range, () => _grain.Value.Compute(range.First, range.Count)).ConfigureAwait(false)).Values!;

    /// <summary>An accumulator may be far larger than a message, so it is fetched in parts.</summary>
    private async Task Read(PendingRange range, string piece)
    {
        byte[]? stored = null;
        for (int offset = 0; stored is null || offset < stored.Length; )
        {
            RangeReply reply = await Poll(range, () => _grain.Value.Read(range.First, piece, offset, Room * sizeof(double)))
                .ConfigureAwait(false);
            stored ??= new byte[reply.StoredLength];
            reply.Bytes!.CopyTo(stored, offset);
            offset += reply.Bytes.Length;
        }

        range.Bytes = stored;
    }

    /// <summary>Asks until the range is done.</summary>
    private async Task<RangeReply> Poll(PendingRange range, Func<Task<RangeReply>> ask)
    {
        RangeReply reply;
        do
        {
            reply = await Call(ask).ConfigureAwait(false);
        } while (reply.State == RangeState.Running);

        RequireJob(reply.State != RangeState.Gone);
        string whole = _job.Order.Source is { } source ? $"\"{source}\"" : Invariant.Text($"seed {_job.Order.Seed}");
        return reply.State == RangeState.Done
            ? reply
            : throw new ClusterException($"\"{_job.Order.Name}\" failed on the silo {_silo}, in {range} of {whole}. {reply.Reason}")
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
            catch (Exception exception) when (CallFailure.MayPass(exception) && tries < TriesOfACall)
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
