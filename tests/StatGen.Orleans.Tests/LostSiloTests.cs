using Cluster;
using Microsoft.Extensions.Hosting;

namespace StatGen.Orleans.Tests;

[Collection(nameof(TwoSilos))]
public sealed class LostSiloTests(TwoSilos silos)
{
    private static readonly Statistic Plain = Stats.First(() => { });
    private static readonly ResamplingOptions Options = new() { Replicates = 500, Seed = 8 };

    [Fact]
    public async Task AKilledSilosRangesGoToOneThatJoinsAndAreCountedOnce()
    {
        TestSilo doomed = new(),
            late = new();
        int doomedCalls = 0,
            lateCalls = 0;
        var killed = new TaskCompletionSource();
        doomed.Catalog.Add(
            "job",
            Stats.First(() => Assert.True(Interlocked.Increment(ref doomedCalls) <= 200 || killed.Task.Wait(Check.Limit)))
        );
        late.Catalog.Add("job", Stats.First(() => Interlocked.Increment(ref lateCalls)));

        // The first silo only keeps the membership. The client also uses the gateway of the one that is killed.
        await using var loopback = new LoopbackCluster();
        await loopback.StartSilo(_ => { });
        IHost victim = await loopback.StartSilo(doomed.SetUp);
        var cluster = new StatGenCluster(await loopback.Connect(gateways: 2, TestSilo.SetUp), new ClusterCatalog().Add("job", Plain));
        List<double> shares = [];
        Task<BootstrapResult> job = cluster.BootstrapAsync(
            "job",
            Stats.Data,
            options: Options with
            {
                Progress = new Reporter(shares.Add),
            }
        );
        await Check.Eventually(() => Task.FromResult(doomedCalls > 200));
        await loopback.Kill(victim);
        killed.SetResult();
        await loopback.StartSilo(late.SetUp);

        Check.Same(Plain.Bootstrap(Stats.Data, Options), await job.WaitAsync(Check.Limit));
        Assert.InRange(lateCalls, 300, 350);
        Assert.Equal(shares.Distinct().Order(), shares);
        Assert.Equal(1, shares[^1]);
    }

    [Fact]
    public async Task ALinkThatBreaksIsMendedWithoutSendingTheDataAgain()
    {
        int[] before = [.. silos.Silos.Select(silo => silo.ValuesReceived)],
            dropped = [0, 0];
        string name = silos.Add(Plain);
        BootstrapResult remote = await WhileDroppingRanges(
            number => Interlocked.Increment(ref dropped[number]) <= 3,
            () => silos.Cluster.BootstrapAsync(name, Stats.Data, options: Options with { MaxDegreeOfParallelism = 1 })
        );

        Check.Same(Plain.Bootstrap(Stats.Data, Options), remote);
        Assert.Equal([Stats.Data.Length, Stats.Data.Length], silos.Silos.Select((silo, number) => silo.ValuesReceived - before[number]));
    }

    [Fact]
    public async Task ARangeThatIsAlwaysLostEndsTheJob()
    {
        string name = silos.Add(Plain);
        var cluster = new StatGenCluster(silos.Client, silos.Catalog) { MaxAttempts = 2 };
        await Check.Fails(
            WhileDroppingRanges(_ => true, () => cluster.BootstrapAsync(name, Stats.Data, options: Options with { Replicates = 1 })),
            "the range 0 to 0 was lost 2 time(s)"
        );
        await Check.NoJobIsLeft(silos.Client);
    }

    private async Task<BootstrapResult> WhileDroppingRanges(Func<int, bool> dropsOnSilo, Func<Task<BootstrapResult>> run)
    {
        foreach ((int number, TestSilo silo) in silos.Silos.Index())
        {
            silo.OnCall = method => _ = method == nameof(IJobGrain.Compute) && dropsOnSilo(number) ? throw new TimeoutException() : 0;
        }

        try
        {
            return await run().WaitAsync(Check.Limit);
        }
        finally
        {
            Array.ForEach(silos.Silos, silo => silo.OnCall = null);
        }
    }
}
