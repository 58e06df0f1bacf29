using System.Diagnostics;

namespace StatGen.Orleans;

/// <summary>Follows Orleans' membership, so that a job has a link to each active silo and to no other.</summary>
internal sealed class SiloRoster(IGrainFactory grains, JobBrief job)
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    /// <summary>A silo that is dead, but not yet known to be, must not hold up the others for a whole response timeout.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(5);

    private readonly Dictionary<SiloAddress, SiloLink> _links = [];
    private readonly TaskCompletionSource<(int Threads, int Room)> _capacity = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly SiloFinder _finder = new(grains);

    /// <summary>For each silo, the links in a row that lost a range and finished none.</summary>
    private readonly Dictionary<SiloAddress, int> _setbacks = [];
    private SiloAddress[] _active = [];
    private long _lastAtWork = Stopwatch.GetTimestamp();
    private Exception? _lastTrouble;
    private volatile int _threads;

    /// <summary>The threads of the silos that have the job now.</summary>
    public int Threads => _threads;

    /// <summary>The threads of the silos that first took the job on, and the values that a message to any of them may carry.</summary>
    public Task<(int Threads, int Room)> Capacity => _capacity.Task;

    /// <summary>Runs until the job ends, and then closes it on every silo. It never throws: failures go to the queue.</summary>
    public async Task Watch(CancellationToken end)
    {
        try
        {
            while (true)
            {
                await FindSilos(end).ConfigureAwait(false);
                await Relink(end).ConfigureAwait(false);
                Review();
                await Task.Delay(Interval, end).ConfigureAwait(false);
            }
        }
        catch (Exception exception)
        {
            job.Queue.Fail(exception);
        }

        await Task.WhenAll(_links.Values.Select(link => link.Close()))
            .WaitAsync(LongestWait, CancellationToken.None)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _links.Clear();
    }

    /// <summary>While they cannot be asked for, the job goes on with the silos that it knows.</summary>
    private async Task FindSilos(CancellationToken end)
    {
        try
        {
            _active = await _finder.Active(end).WaitAsync(LongestWait, end).ConfigureAwait(false);
        }
        catch (Exception exception)
            when (!end.IsCancellationRequested && (CallFailure.MayPass(exception) || CallFailure.MeansNoPackage(exception)))
        {
            _lastTrouble = exception;
        }
    }

    private async Task Relink(CancellationToken end)
    {
        foreach ((SiloAddress silo, SiloLink link) in _links.ToArray())
        {
            if (link.Trouble is not null || !_active.Contains(silo))
            {
                Drop(silo, link);
            }
        }

        List<Task> answers = [];
        foreach (SiloAddress silo in _active.Where(silo => !_links.ContainsKey(silo)))
        {
            _links[silo] = new SiloLink(grains, silo, job);
            answers.Add(_links[silo].Answered);
        }

        await Task.WhenAll(answers).WaitAsync(LongestWait, end).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        end.ThrowIfCancellationRequested();
    }

    private void Drop(SiloAddress silo, SiloLink link)
    {
        int earlier = link.HasFinishedARange ? 0 : _setbacks.GetValueOrDefault(silo);
        _setbacks[silo] = link.HasLostARange ? earlier + 1 : earlier;
        _lastTrouble = link.Trouble ?? _lastTrouble;
        _links.Remove(silo);
        link.Dispose();
    }

    /// <summary>A silo whose ranges never come back must not renew the patience with each new link.</summary>
    private bool IsAtWork(SiloAddress silo, SiloLink link) =>
        link.IsAtWork && (link.HasFinishedARange || _setbacks.GetValueOrDefault(silo) < job.Queue.MaxAttempts);

    private void Review()
    {
        int threads = _threads = _links.Values.Sum(link => link.Threads);
        bool hasJustBegun = threads > 0 && _capacity.TrySetResult((threads, _links.Values.Min(link => link.Room)));
        if (hasJustBegun || _links.Any(pair => IsAtWork(pair.Key, pair.Value)))
        {
            _lastAtWork = Stopwatch.GetTimestamp();
        }
        else if (!Capacity.IsCompleted && _links.Count > 0 && _links.Values.All(link => link.IsUninvolved))
        {
            throw new ClusterException(
                $"None of the cluster's {_links.Count} silo(s) is set up for StatGen. "
                    + $"Call AddStatGen on the builder of each that should take part, and give every gateway the package StatGen.Orleans.",
                _links.Values.Select(link => link.NoPackage).FirstOrDefault(cause => cause is not null)
            );
        }
        else if (Stopwatch.GetElapsedTime(_lastAtWork) > job.Order.Patience)
        {
            Exception? cause = _links.Values.Select(link => link.Trouble).FirstOrDefault(trouble => trouble is not null) ?? _lastTrouble;
            throw new ClusterException(
                $"No silo has worked on \"{job.Order.Name}\" for {job.Order.Patience.TotalSeconds} s (Patience). {cause?.Message}",
                cause
            );
        }
    }
}
