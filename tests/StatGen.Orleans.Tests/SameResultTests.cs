using StatGen.Studies;

namespace StatGen.Orleans.Tests;

[Collection(nameof(TwoSilos))]
public sealed class SameResultTests(TwoSilos silos)
{
    private static readonly ResamplingOptions Options = new() { Replicates = 199, Seed = 3 };

    [Fact]
    public async Task ATableOfSeveralFormsGivesTheLocalResult()
    {
        var table = VectorStatistic.Of(
            ("median", BuiltIn.Median),
            ("lag", Stats.Lag1Statistic.Select(Math.Tanh)),
            ("fall", BuiltIn.MaxDrawdown)
        );
        Assert.All(silos.AllCatalogs, catalog => catalog.Add("table", table));
        var cluster = new StatGenCluster(silos.Client, silos.AllCatalogs.First()) { Studentize = true };

        VectorBootstrapResult local = table.Bootstrap(Stats.Data, Options),
            remote = await cluster.BootstrapVectorAsync("table", Stats.Data, Options);

        Assert.All(local.Zip(remote), pair => Check.Same(pair.First, pair.Second));
        Assert.Equal(local[1].Interval(0.9, IntervalMethod.Studentized), remote[1].Interval(0.9, IntervalMethod.Studentized));
        Assert.Throws<InvalidOperationException>(() => remote.Covariance);
    }

    [Fact]
    public async Task GapsTravelWithTheData()
    {
        Series data = Stats.Data;
        var gappy = Series.WithGaps(data.Column(0).ToArray().Select((value, row) => row % 17 == 3 ? double.NaN : value));

        Check.Same(
            Stats.Lag1Statistic.Bootstrap(gappy, Options),
            await silos.Cluster.BootstrapAsync(silos.Add(Stats.Lag1Statistic), gappy, Options)
        );
    }

    [Fact]
    public async Task GroupsTravelWithTheData()
    {
        string name = silos.Add(Stats.Lag1Statistic);
        Series data = Stats.Data;
        string[] strata = [.. Enumerable.Range(0, data.Rows).Select(row => row < data.Rows / 4 ? "early" : "late")];
        var clusters = Scheme.Clusters(Enumerable.Range(0, data.Rows).Select(row => row % 13));
        Scheme withOwnLengths = Stats.Lag1Statistic.Bootstrap(data, Scheme.Strata(strata), Options).Scheme;
        foreach (
            Scheme scheme in (Scheme[])
                [clusters, Scheme.Strata(strata), Scheme.Strata(strata, clusters), withOwnLengths, Scheme.Repeats(strata)]
        )
        {
            Check.Same(
                Stats.Lag1Statistic.Bootstrap(data, scheme, Options),
                await silos.Cluster.BootstrapAsync(name, data, scheme, Options)
            );
        }
    }

    [Fact]
    public async Task EverySchemeGivesTheLocalResult()
    {
        string name = silos.Add(Stats.Lag1Statistic);
        await Task.WhenAll(
            SchemeCallTests
                .WithDefaults.Except([Scheme.DependentWild()])
                .Append(null)
                .Select(async scheme =>
                {
                    BootstrapResult local = Stats.Lag1Statistic.Bootstrap(Stats.Data, scheme, Options),
                        remote = await silos.Cluster.BootstrapAsync(name, Stats.Data, scheme, Options);
                    Check.Same(local, remote);
                    Assert.Equal(local.Interval(0.9, IntervalMethod.BCa), remote.Interval(0.9, IntervalMethod.BCa));
                })
        );
        await Check.NoJobIsLeft(silos.Client);
    }

    [Fact]
    public async Task SeveralColumnsAndOutputsKeepTheirPlacesOverRoundsOfAPrecisionRule()
    {
        Assert.All(silos.AllCatalogs, catalog => catalog.Add("line", Stats.LineStatistic));
        Series data = Series.FromColumns(Stats.Data, Stats.Wander(120, seed: 6));
        ResamplingOptions options = Options with { Precision = 0.04, ResampleSize = 80 };
        VectorBootstrapResult local = Stats.LineStatistic.Bootstrap(data, options),
            remote = await silos.Cluster.BootstrapVectorAsync("line", data, options: options);

        Assert.True(local[0].Replicates.Length > 999, "It must take more than one round.");
        Check.Same(local["Alpha"], remote["Alpha"]);
        Check.Same(local["Beta"], remote["Beta"]);
    }

    [Fact]
    public async Task FailedReplicatesKeepTheirPlacesUnderADrawnSeed()
    {
        Statistic root = Statistic.FromSeries(x => Math.Sqrt(x[0] * Stats.Data[0]));
        BootstrapResult remote = await silos.Cluster.BootstrapAsync(silos.Add(root), Stats.Data, options: Options with { Seed = null });

        Assert.InRange(remote.FailedReplicates, 1, 198);
        Check.Same(root.Bootstrap(Stats.Data, Options with { Seed = remote.Seed }), remote);
    }

    [Fact]
    public async Task AStudyGivesTheLocalResult()
    {
        Assert.All(silos.AllCatalogs, catalog => catalog.Add("study", Stats.Study));
        List<double> shares = [];
        var options = new StudyOptions { SeriesCount = 151, Seed = 2 };
        StudyResult local = Stats.Study.Run(options),
            remote = await silos.Cluster.RunStudyAsync("study", options with { Progress = new Reporter(shares.Add) });

        Assert.Equal(Csv(local), Csv(remote));
        Assert.Equal(Assert.Single(local.Warnings), Assert.Single(remote.Warnings));
        Assert.Equal(shares.Distinct().Order(), shares);
        Assert.Equal(1, shares[^1]);

        static string Csv(StudyResult result)
        {
            using var text = new StringWriter();
            result.WriteCsv(text);
            return text.ToString();
        }
    }

    [Fact]
    public async Task TheClientReplaysNoReplicateForTheDefaultInterval()
    {
        int calls = 0;
        string name = silos.Add(Stats.WatchedStatistic(() => Interlocked.Increment(ref calls)), _ => Stats.WatchedStatistic(() => { }));
        BootstrapResult remote = await silos.Cluster.BootstrapAsync(name, Stats.Data, options: Options with { Replicates = 2_000 });

        Check.Same(Stats.WatchedStatistic(() => { }).Bootstrap(Stats.Data, Options with { Replicates = 2_000 }), remote);
        Assert.Equal(IntervalMethod.Calibrated, remote.DefaultIntervalMethod);

        // Finding and checking the slopes on the data takes some calls, however many replicates there are.
        Assert.InRange(calls, 1, 100);
    }

    [Theory]
    [InlineData(false, 2_000, 2_500)]
    [InlineData(true, 8_000, 8_500)]
    public async Task TheSilosFindStudentizedErrorsOnlyIfAsked(bool studentize, int leastCalls, int mostCalls)
    {
        (string name, int calls) = ($"counted {studentize}", 0);
        var mean = VectorStatistic.FromWindows((f, result) => result[0] = f.Mean(x => x[0]), "Mean");
        var counted = VectorStatistic.FromWindows(
            (f, result) =>
            {
                Interlocked.Increment(ref calls);
                result[0] = f.Mean(x => x[0]);
            },
            "Mean"
        );
        silos.Catalog.Add(name, mean);
        Array.ForEach(silos.Silos, silo => silo.Catalog.Add(name, counted));
        var cluster = new StatGenCluster(silos.Client, silos.Catalog) { Studentize = studentize };
        ResamplingOptions options = Options with { Replicates = 2_000 };

        BootstrapResult remote = (await cluster.BootstrapVectorAsync(name, Stats.Data, options))[0];

        // An error takes one run for the value, one for the nudge and one for the check.
        Assert.InRange(calls, leastCalls, mostCalls);
        Assert.Equal(
            mean.Bootstrap(Stats.Data, options)[0].Interval(0.9, IntervalMethod.Studentized),
            remote.Interval(0.9, IntervalMethod.Studentized)
        );
    }

    [Fact]
    public async Task BothSilosWorkAndEachGetsLongDataOnce()
    {
        double[] data = Stats.Wander(MessageRoom.MostValues + 1_000, seed: 7);
        int[] before = [.. silos.Silos.Select(silo => silo.ValuesReceived)],
            calls = [0, 0];
        Statistic last = Statistic.FromSeries(x => x[^1]);
        string name = silos.Add(last, number => Statistic.FromSeries(x =>
            {
                // Neither silo may finish the job before the other has got past the estimate.
                Assert.True(
                    Interlocked.Increment(ref calls[number]) < 8
                        || SpinWait.SpinUntil(() => Volatile.Read(ref calls[1 - number]) >= 8, Check.Limit)
                );
                return x[^1];
            }));
        ResamplingOptions options = Options with { Replicates = 40 };
        BootstrapResult remote = await silos.Cluster.BootstrapAsync(name, data, Scheme.CircularBlock(1_000), options);

        Check.Same(last.Bootstrap(data, Scheme.CircularBlock(1_000), options), remote);
        Assert.All(calls, count => Assert.True(count >= 8));
        Assert.Equal([data.Length, data.Length], silos.Silos.Select((silo, number) => silo.ValuesReceived - before[number]));
    }
}
