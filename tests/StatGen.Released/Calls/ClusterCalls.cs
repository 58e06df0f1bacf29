using StatGen;
using StatGen.Orleans;
using StatGen.Studies;

namespace Released;

internal static class ClusterCalls
{
    public static void Run() => Expect.Are<ClusterCatalog>(Catalog());

    /// <summary>These calls need a cluster, so they are only compiled.</summary>
    public static async Task OnCluster(ISiloBuilder silo, IGrainFactory grains, double[] x)
    {
        silo.AddStatGen(Catalog()).AddStatGen(new(), null).AddStatGen(catalog: new(), threads: 1);
        StatGenCluster cluster = new(grains, new()) { MaxAttempts = 2, Patience = TimeSpan.FromMinutes(1) };
        Expect.Are<BootstrapResult>(
            await cluster.BootstrapAsync("mean", [.. x]),
            await cluster.BootstrapAsync("mean", x, null),
            await cluster.BootstrapAsync("mean", x, new()),
            await cluster.BootstrapAsync("mean", x, null, new()),
            await cluster.BootstrapAsync("mean", x, Scheme.Iid(), null)
        );
        Expect.Are<VectorBootstrapResult>(
            await cluster.BootstrapVectorAsync("extremes", [.. x]),
            await cluster.BootstrapVectorAsync("extremes", x, null),
            await cluster.BootstrapVectorAsync("extremes", x, new()),
            await cluster.BootstrapVectorAsync("extremes", x, Scheme.Iid(), new())
        );
        Expect.Are<StudyResult>(await cluster.RunStudyAsync("small"), await cluster.RunStudyAsync("small", null));
        Expect.Are<StudyResult>(await cluster.RunStudyAsync("small", new()));
    }

    private static ClusterCatalog Catalog() =>
        new ClusterCatalog().Add("mean", BuiltIn.Mean).Add("extremes", StatisticCalls.ExtremesStatistic).Add("small", StudyCalls.Small);
}
