using System.Diagnostics;

namespace StatGen.Orleans;

/// <summary>Follows Orleans' membership, so that a job has a link to each active silo and to no other.</summary>
internal sealed class SiloRoster(IGrainFactory grains, JobBrief job)
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    /// <summary>A silo that is dead, but not yet known to be, must not hold up the others for a whole response timeout.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(5);

    private readonly Dictionary<SiloAddress, SiloLink> _links = [];
    private readonly TaskCompletionSource<int> _threads = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private long _lastAtWork = Stopwatch.GetTimestamp();
    private Exception? _lastTrouble;

    /// <summary>The threads of the silos that first took the job on.</summary>
    public Task<int> Threads => _threads.Task;

    /// <summary>Runs until the job ends, and then closes it on every silo. It never throws: failures go to the queue.</summary>
    public async Task Watch(CancellationToken end)
    {
        try
        {
            while (true)
            {
                await Refresh(end).ConfigureAwait(false);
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

    private async Task Refresh(CancellationToken end)
    {
        try
        {
            Dictionary<SiloAddress, SiloStatus> active = await grains
                .GetGrain<IManagementGrain>(0)
                .GetHosts(onlyActive: true, end)
                .WaitAsync(LongestWait, end)
                .ConfigureAwait(false);
            foreach (
                (SiloAddress silo, SiloLink link) in _links
                    .Where(pair => pair.Value.Trouble is not null || !active.ContainsKey(pair.Key))
                    .ToArray()
            )
            {
                _lastTrouble = link.Trouble ?? _lastTrouble;
                _links.Remove(silo);
                link.Dispose();
            }

            SiloLink[] added =
            [
                .. active.Keys.Except(_links.Keys).ToArray().Select(silo => _links[silo] = new SiloLink(grains, silo, job)),
            ];
            await Task.WhenAll(added.Select(link => link.Answered)).WaitAsync(LongestWait, end).ConfigureAwait(false);
        }
        catch (Exception exception) when (SiloLink.IsTransport(exception))
        {
            _lastTrouble = exception;
        }
    }

    private void Review()
    {
        if (_links.Values.Sum(link => link.Threads) is > 0 and int threads)
        {
            _lastAtWork = Stopwatch.GetTimestamp();
            _threads.TrySetResult(threads);
        }
        else if (!Threads.IsCompleted && _links.Count > 0 && _links.Values.All(link => link.IsUninvolved))
        {
            throw new ClusterException(
                $"None of the cluster's {_links.Count} silo(s) is set up for StatGen. "
                    + $"Call AddStatGen on the builder of each that should take part."
            );
        }
        else if (Stopwatch.GetElapsedTime(_lastAtWork) > job.Order.Patience)
        {
            throw new ClusterException(
                $"No silo has worked on \"{job.Order.Name}\" for {job.Order.Patience.TotalSeconds} s (Patience). {_lastTrouble?.Message}",
                _lastTrouble
            );
        }
    }
}
