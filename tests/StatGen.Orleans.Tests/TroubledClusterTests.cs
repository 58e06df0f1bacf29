using Cluster;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.Serialization.Configuration;

namespace StatGen.Orleans.Tests;

/// <summary>Clusters that are set up badly or partly fail. Each test starts its own.</summary>
public sealed class TroubledClusterTests : IAsyncLifetime
{
    private static readonly Statistic Plain = Stats.First(() => { });
    private static readonly ResamplingOptions Options = new() { Replicates = 64, Seed = 8 };

    private readonly ClusterCatalog _catalog = new ClusterCatalog().Add("mean", BuiltIn.Mean).Add("job", Plain);

    private LoopbackCluster Loopback { get; } = new();

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync() => await Loopback.DisposeAsync();

    [Fact]
    public async Task AJobOutlivesTenSecondsWithoutTheMembershipStoreAndLeavesItAlone()
    {
        var store = new FailingStore();
        var outageIsOver = new TaskCompletionSource();
        var held = new ClusterCatalog().Add("mean", BuiltIn.Mean).Add("job", Stats.First(() => outageIsOver.Task.Wait(Check.Limit)));
        await Loopback.StartSilo(silo => store.SetUp(silo.AddStatGen(held, threads: 2)));
        await Loopback.StartSilo(silo => store.SetUp(silo.AddStatGen(held, threads: 2)));
        IClusterClient client = await Loopback.Connect();
        var cluster = new StatGenCluster(client, _catalog) { Patience = TimeSpan.FromSeconds(8) };

        Task<BootstrapResult> job = cluster.BootstrapAsync("job", Stats.Data, Options with { MaxDegreeOfParallelism = 1 });
        store.IsDown = true;
        Task outage = Task.Delay(TimeSpan.FromSeconds(10));
        await Assert.ThrowsAnyAsync<Exception>(() => client.GetGrain<IManagementGrain>(0).GetHosts(onlyActive: true, default));
        Check.Same(BuiltIn.Mean.Bootstrap(Stats.Data, Options), await cluster.BootstrapAsync("mean", Stats.Data, Options));
        await outage;
        store.IsDown = false;
        outageIsOver.SetResult();

        Check.Same(Plain.Bootstrap(Stats.Data, Options), await job.WaitAsync(Check.Limit));

        // One is the call above, and each silo may make one of its own. A read each second would make ten more.
        Assert.InRange(store.Refused, 1, 5);
    }

    [Theory]
    [InlineData(8 << 20, 1_100_000, 8)]
    [InlineData(64 << 10, 20, 200_000)]
    public async Task DataAndReplicatesAreCutToTheSizeOfAMessage(int bytes, int rows, int replicates)
    {
        await Loopback.StartSilo(silo =>
            silo.AddStatGen(_catalog, threads: 1).Configure<SiloMessagingOptions>(limits => limits.MaxMessageBodySize = bytes)
        );
        var cluster = new StatGenCluster(await Loopback.Connect(), _catalog);
        (double[] data, ResamplingOptions options) = (Stats.Wander(rows, seed: 1), Options with { Replicates = replicates });

        BootstrapResult remote = await cluster.BootstrapAsync("mean", data, Scheme.CircularBlock(10), options).WaitAsync(Check.Limit);
        Assert.Equal(BuiltIn.Mean.Bootstrap(data, Scheme.CircularBlock(10), options).Replicates.Span, remote.Replicates.Span);
    }

    [Theory]
    [InlineData(nameof(IJobGrain.Load))]
    [InlineData(nameof(IJobGrain.Compute))]
    public async Task NewLinksThatGetNothingThroughDoNotRenewThePatience(string method)
    {
        var broken = new TestSilo { OnCall = called => _ = called == method ? throw new IOException("The message is too large.") : 0 };
        broken.Catalog.Add("mean", BuiltIn.Mean);
        await Loopback.StartSilo(broken.SetUp);
        var cluster = new StatGenCluster(await Loopback.Connect(), _catalog) { Patience = TimeSpan.FromSeconds(2), MaxAttempts = 2 };
        await Check.Fails(cluster.BootstrapAsync("mean", Stats.Data), "No silo has worked", "The message is too large.");
    }

    [Fact]
    public async Task SilosWithoutThePackageAreNamedAsTheCause()
    {
        await Loopback.StartSilo(silo => silo.Services.PostConfigure<TypeManifestOptions>(ForgetThePackage));
        var cluster = new StatGenCluster(await Loopback.Connect(), _catalog);
        ClusterException error = await Check.Fails(cluster.BootstrapAsync("mean", Stats.Data), "the package StatGen.Orleans");
        Assert.NotNull(error.InnerException);
    }

    [Fact]
    public async Task AClientThatIsDisposedMidwayIsNamedAsTheCause()
    {
        var begun = new TaskCompletionSource();
        var slow = new ClusterCatalog().Add(
            "job",
            Stats.First(() =>
            {
                begun.TrySetResult();
                Thread.Sleep(20);
            })
        );
        await Loopback.StartSilo(silo => silo.AddStatGen(slow));
        IClusterClient client = await Loopback.Connect();
        Task job = new StatGenCluster(client, _catalog).BootstrapAsync("job", Stats.Data);
        await begun.Task.WaitAsync(Check.Limit);
        await Loopback.Kill(client.ServiceProvider.GetRequiredService<IHost>());

        Assert.NotNull((await Check.Fails(job, "client was disposed")).InnerException);
        await Check.Fails(new StatGenCluster(client, _catalog).BootstrapAsync("job", Stats.Data), "client was disposed");
    }

    /// <summary>In one process every silo finds the package's types, so this one is made to forget them.</summary>
    private static void ForgetThePackage(TypeManifestOptions types)
    {
        foreach (
            HashSet<Type> known in (HashSet<Type>[])
                [types.InterfaceImplementations, types.Interfaces, types.InterfaceProxies, types.Serializers, types.Copiers]
        )
        {
            known.RemoveWhere(type => type.Assembly == typeof(JobGrain).Assembly);
        }
    }
}
