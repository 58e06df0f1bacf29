using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Concurrency;
using Orleans.Configuration;
using Orleans.Placement;
using StatGen.Studies;

namespace StatGen.Orleans;

/// <summary>Keeps a job for as long as its client calls. After its silo is lost it wakes elsewhere without the job, and says so.</summary>
[Reentrant, Immovable, RandomPlacement, GrainType("statgen-job")]
internal sealed class JobGrain(ILocalSiloDetails host) : Grain, IJobGrain, IDisposable
{
    private SiloJob? _job;
    private long _lastCall;

    public Task<Welcome> Open(JobOrder order, SiloAddress silo)
    {
        Welcome welcome = silo.Equals(host.SiloAddress) ? Admit(order) : new(Admission.Misplaced);
        Touch();
        return Task.FromResult(welcome);
    }

    public Task<bool> Load(int offset, double[] values)
    {
        _job?.Load(offset, values);
        return Renew();
    }

    public Task<RangeReply> Compute(int first, int count) =>
        Touch()?.Compute(first, count) ?? Task.FromResult(new RangeReply(RangeState.Gone));

    public Task<RangeReply> Read(int place, string piece, int offset, int mostBytes) =>
        Touch()?.Read(place, piece, offset, mostBytes) ?? Task.FromResult(new RangeReply(RangeState.Gone));

    public Task<bool> Renew() => Task.FromResult(Touch() is not null);

    public Task Close()
    {
        Dispose();
        DeactivateOnIdle();
        return Task.CompletedTask;
    }

    /// <summary>Orleans also calls this when it deactivates the grain, as when the silo stops.</summary>
    public void Dispose()
    {
        _job?.Dispose();
        _job = null;
    }

    private static Welcome Refuse(string reason) => new(Admission.Refused, Reason: reason);

    private Welcome Admit(JobOrder order)
    {
        if (ServiceProvider.GetService<SiloSettings>() is not { } settings)
        {
            return new(Admission.Uninvolved);
        }

        if (order.Version != settings.Version)
        {
            return Refuse(
                $"has StatGen {settings.Version}, and the client has {order.Version}. "
                    + $"Versions may differ in what they draw, so all must have the same."
            );
        }

        if (settings.Catalog.Find(order.Name) is not { } entry)
        {
            return Refuse($"has nothing called \"{order.Name}\" in its catalog. {settings.Catalog.Contents}");
        }

        if (entry is PieceReader || entry is Study != order is { Rows: 0, Source: null })
        {
            return Refuse($"has a {entry.GetType().Name} called \"{order.Name}\" in its catalog, and the client has something else.");
        }

        PieceReader? reader = order.Source is null ? null : settings.Catalog.Find(order.Source) as PieceReader;
        if (order.Source is not null && reader is null)
        {
            return Refuse($"has no source called \"{order.Source}\" in its catalog. {settings.Catalog.Contents}");
        }

        if (_job is null)
        {
            _job = new SiloJob(order, entry, reader, ServiceProvider.GetRequiredService<ComputeThreads>());
            this.RegisterGrainTimer(
                () => Stopwatch.GetElapsedTime(_lastCall) > order.Patience ? Close() : Task.CompletedTask,
                order.Patience,
                order.Patience / 4
            );
        }

        return new(Admission.Accepted, settings.Threads, _job.Loaded, Room: MessageRoom.Of<SiloMessagingOptions>(ServiceProvider));
    }

    /// <summary>Notes that the client has called. Without a job there is nothing to stay active for.</summary>
    private SiloJob? Touch()
    {
        _lastCall = Stopwatch.GetTimestamp();
        if (_job is null)
        {
            DeactivateOnIdle();
        }

        return _job;
    }
}
