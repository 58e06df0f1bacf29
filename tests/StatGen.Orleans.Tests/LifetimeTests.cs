namespace StatGen.Orleans.Tests;

[Collection(nameof(TwoSilos))]
public sealed class LifetimeTests(TwoSilos silos)
{
    private static readonly Statistic Plain = Stats.First(() => { });

    [Fact]
    public async Task RangesMayOutlastTheResponseTimeoutAndThePatience()
    {
        int calls = 0,
            onThePool = 0;
        string name = silos.Add(Plain, _ => Stats.First(() =>
            {
                Interlocked.Increment(ref calls);
                Interlocked.Add(ref onThePool, Thread.CurrentThread.IsThreadPoolThread ? 1 : 0);
                Thread.Sleep(1.5 * TestSilo.ResponseTimeout);
            }));
        var cluster = new StatGenCluster(silos.Client, silos.Catalog) { MaxAttempts = 1, Patience = TestSilo.ResponseTimeout };
        var options = new ResamplingOptions { Replicates = 2, Seed = 1 };

        // With a length given, the silo calls the statistic only for its replicates.
        Scheme blocks = Scheme.CircularBlock(5);

        Check.Same(Plain.Bootstrap(Stats.Data, blocks, options), await cluster.BootstrapAsync(name, Stats.Data, blocks, options));
        Assert.Equal((2, 0), (calls, onThePool));
    }

    [Fact]
    public async Task CancellingStopsTheSilosAndFreesTheirThreads()
    {
        using var stop = new CancellationTokenSource();
        int calls = 0;
        string name = silos.Add(Plain, _ => Stats.First(() =>
            {
                Interlocked.Increment(ref calls);
                Thread.Sleep(20);
            }));

        // One range would take several minutes.
        Task job = silos.Cluster.BootstrapAsync(name, Stats.Data, new() { Replicates = 2_000_000, CancellationToken = stop.Token });
        await Check.Eventually(() => Task.FromResult(calls > 20));
        await stop.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => job.WaitAsync(Check.Limit));
        await Check.NoJobIsLeft(silos.Client);
        await silos.Cluster.BootstrapAsync(silos.Add(Plain, name: "after cancelling"), Stats.Data).WaitAsync(Check.Limit);
    }

    [Fact]
    public async Task SilosLetGoOfTheJobWhenItsClientFallsSilent()
    {
        bool silent = false;
        Thread? thread = null;
        string name = silos.Add(Plain, _ => Stats.First(() =>
            {
                thread = Thread.CurrentThread;
                Thread.Sleep(20);
            }));
        IClusterClient client = await silos.Loopback.Connect(configure: builder =>
            builder.AddOutgoingGrainCallFilter(call => silent ? throw new TimeoutException("The network is down.") : call.Invoke())
        );
        var cluster = new StatGenCluster(client, silos.Catalog) { Patience = TimeSpan.FromSeconds(2) };
        Task job = cluster.BootstrapAsync(name, Stats.Data, new() { Replicates = 2_000_000 });
        await Check.Eventually(() => Task.FromResult(thread is not null));
        silent = true;

        await Check.Fails(job, "No silo has worked", "The network is down.");
        await Check.NoJobIsLeft(silos.Client);
        await Check.Eventually(() => Task.FromResult(!thread!.IsAlive));
    }
}
