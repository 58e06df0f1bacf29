using System.Runtime.CompilerServices;
using Cluster;

namespace StatGen.Orleans.Tests;

[CollectionDefinition(nameof(TwoSilos))]
public sealed class SharingTwoSilos : ICollectionFixture<TwoSilos>;

/// <summary>The cluster of the tests that leave their silos running. Each test adds what it runs under its own name.</summary>
public sealed class TwoSilos : IAsyncLifetime
{
    internal LoopbackCluster Loopback { get; } = new();

    internal TestSilo[] Silos { get; } = [new(), new()];

    internal ClusterCatalog Catalog { get; } = new();

    internal IClusterClient Client { get; private set; } = null!;

    internal StatGenCluster Cluster => new(Client, Catalog);

    internal IEnumerable<ClusterCatalog> AllCatalogs => Silos.Select(silo => silo.Catalog).Append(Catalog);

    public async Task InitializeAsync()
    {
        await Loopback.StartSilo(Silos[0].SetUp);
        await Loopback.StartSilo(Silos[1].SetUp);
        Client = await Loopback.Connect(configure: TestSilo.SetUp);
    }

    public async Task DisposeAsync() => await Loopback.DisposeAsync();

    /// <summary>Adds a statistic to the client's catalog, and to each silo's what is given for its number. Returns the name.</summary>
    internal string Add(Statistic statistic, Func<int, Statistic>? onSilo = null, [CallerMemberName] string name = "")
    {
        Catalog.Add(name, statistic);
        foreach ((int number, TestSilo silo) in Silos.Index())
        {
            silo.Catalog.Add(name, onSilo?.Invoke(number) ?? statistic);
        }

        return name;
    }
}
