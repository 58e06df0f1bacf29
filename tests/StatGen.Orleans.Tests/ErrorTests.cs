using Cluster;
using Microsoft.Extensions.DependencyInjection;

namespace StatGen.Orleans.Tests;

[Collection(nameof(TwoSilos))]
public sealed class ErrorTests(TwoSilos silos)
{
    [Fact]
    public async Task TheClientRefusesBadArgumentsItself()
    {
        var catalog = new ClusterCatalog().Add("mean", BuiltIn.Mean).Add("study", Stats.Study);
        var cluster = new StatGenCluster(silos.Client, catalog);

        Assert.Contains(
            "The names are mean, study.",
            (await Assert.ThrowsAsync<ArgumentException>("name", () => cluster.BootstrapAsync("maen", Stats.Data))).Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "Call RunStudyAsync.",
            (await Assert.ThrowsAsync<ArgumentException>("name", () => cluster.BootstrapAsync("study", Stats.Data))).Message,
            StringComparison.Ordinal
        );
        await Assert.ThrowsAsync<ArgumentException>("length", () => cluster.BootstrapAsync("mean", Stats.Data, Scheme.MovingBlock(500)));
        await Assert.ThrowsAsync<ArgumentException>("SeriesCount", () => cluster.RunStudyAsync("study", new() { SeriesCount = 0 }));
        await Assert.ThrowsAsync<ArgumentNullException>("series", () => cluster.BootstrapAsync("mean", null!));
        Assert.Throws<ArgumentException>("name", () => catalog.Add("mean", BuiltIn.Median));
        Assert.Throws<ArgumentException>("MaxAttempts", () => new StatGenCluster(silos.Client, catalog) { MaxAttempts = 0 });
        Assert.Throws<ArgumentException>("Patience", () => new StatGenCluster(silos.Client, catalog) { Patience = TimeSpan.Zero });
    }

    [Fact]
    public async Task ANameThatOneSiloLacksIsAnError()
    {
        silos.Catalog.Add("rare", BuiltIn.Mean);
        silos.Silos[0].Catalog.Add("rare", BuiltIn.Mean);
        await Check.Fails(silos.Cluster.BootstrapAsync("rare", Stats.Data), "127.0.0.1", "nothing called \"rare\"");
        await Check.NoJobIsLeft(silos.Client);
    }

    [Fact]
    public async Task AStatisticWithAnotherArgumentOnTheSilosIsAnError() =>
        await Check.Fails(
            silos.Cluster.BootstrapAsync(silos.Add(BuiltIn.Quantile(0.25), _ => BuiltIn.Quantile(0.75)), Stats.Data),
            "The catalogs differ"
        );

    [Fact]
    public async Task AStatisticInPlaceOfAStudyIsAnError()
    {
        silos.Catalog.Add("mixed", Stats.Study);
        Assert.All(silos.Silos, silo => silo.Catalog.Add("mixed", BuiltIn.Mean));
        await Check.Fails(silos.Cluster.RunStudyAsync("mixed"), "has a Statistic called \"mixed\"");
    }

    [Theory]
    [InlineData(typeof(FormatException))]
    [InlineData(typeof(TimeoutException))]
    [InlineData(typeof(OperationCanceledException))]
    public async Task AnExceptionInTheStatisticIsReportedAndNotTakenForALostSilo(Type type)
    {
        string name = silos.Add(
            Stats.First(() => throw (Exception)Activator.CreateInstance(type, "No price for that day.")!),
            name: type.Name
        );
        ClusterException error = await Check.Fails(
            silos.Cluster.BootstrapAsync(name, Stats.Data, options: new() { Seed = 4 }),
            $"threw {type.Name}: No price for that day.",
            "seed 4"
        );

        Assert.Contains(nameof(AnExceptionInTheStatisticIsReportedAndNotTakenForALostSilo), error.SiloError, StringComparison.Ordinal);
        await Check.NoJobIsLeft(silos.Client);
    }

    [Fact]
    public async Task SilosThatAreNotSetUpOrHaveAnotherVersionAreNamedAsTheCause()
    {
        var catalog = new ClusterCatalog().Add("mean", BuiltIn.Mean);
        await using var loopback = new LoopbackCluster();
        await loopback.StartSilo(_ => { });
        var cluster = new StatGenCluster(await loopback.Connect(), catalog);
        await Check.Fails(cluster.BootstrapAsync("mean", Stats.Data), "Call AddStatGen");

        await loopback.StartSilo(silo => silo.AddStatGen(catalog).Services.AddSingleton(new SiloSettings(catalog, 1, "0.0.9")));
        await Check.Fails(cluster.BootstrapAsync("mean", Stats.Data), "has StatGen 0.0.9", LibraryVersion.Checked());
    }
}
