using StatGen.Hypotheses;
using StatGen.Robust;

namespace StatGen.Tests;

public sealed class ClusterTests
{
    private static readonly (double[] Values, int[] Ids) Data = GroupedData.Shuffled(groups: 20, first: 1);

    public static TheoryData<string> Lowerings => Stats.Lowerings;

    private static Scheme Clusters => Scheme.Clusters(Data.Ids);

    [Theory]
    [MemberData(nameof(Lowerings))]
    public void EveryLoweringMatchesTheMethodAsWritten(string lowering)
    {
        GroupedData.AssertSameAsPlain(Stats.ByLowering[lowering], Data.Values, Data.Ids, Clusters, Runs.Seeded(40));
        GroupedData.AssertSameAsPlain(
            Stats.ByLowering[lowering],
            Data.Values,
            Data.Ids,
            Clusters,
            Runs.Seeded(10) with
            {
                ResampleSize = 333,
            }
        );
    }

    [Theory]
    [MemberData(nameof(Lowerings))]
    public void AReplicateAllocatesNothing(string lowering)
    {
        var run = new BootstrapRun(Stats.ByLowering[lowering].Bind(Data.Values, Clusters.Groups), Clusters, Runs.Seeded());
        Sampler sampler = run.Plan.CreateSampler();
        BoundStatistic bound = Stats.ByLowering[lowering].Bind(Data.Values, Clusters.Groups);
        Evaluator evaluator = bound.Prepare(run.Plan.Layout!, TableMemory.Lasting)(sampler.Resample);
        var loop = new CompilerServices.ReplicateLoop(sampler, evaluator, 1, [.. bound.Names.Select(_ => new double[999])], 0, default);
        int next = 0;

        SteadyState.AllocatesNothing(() =>
        {
            loop.Begin(10 * next++, 10);
            evaluator.Run(loop);
        });
    }

    [Fact]
    public void AResampleIsAsManyWholeClustersAsThereAre()
    {
        double[] ids = [.. Data.Ids.Select(id => (double)id)];
        var clustersDrawn = Statistic.FromSeries(drawn => drawn.ToArray().Sum(id => 1 / (id + 1)));

        Assert.All(clustersDrawn.Bootstrap(ids, Clusters, Runs.Seeded(50)).Replicates.ToArray(), count => Close.To(20, count, 1e-12));
    }

    /// <summary>The closed form is exact for equal clusters, and right to first order for others.</summary>
    [Theory]
    [InlineData(20, 0.01)]
    [InlineData(200, 0.01)]
    public void TheStandardErrorOfAMeanIsTheClusteredOne(int groups, double tolerance)
    {
        (double[] values, int[] ids) = GroupedData.Shuffled(groups, first: groups == 20 ? 100 : 1);
        double mean = values.Average();
        double closedForm =
            Math.Sqrt(GroupedData.Split(values, ids).Sum(rows => Math.Pow(rows.Sum() - (rows.Length * mean), 2))) / values.Length;

        Close.To(closedForm, BuiltIn.Mean.Bootstrap(values, Scheme.Clusters(ids), Runs.Seeded(99_999)).StandardError, tolerance);
    }

    [Fact]
    public void AReplicatesOwnErrorIsTheClusteredOneOfItsRows()
    {
        BootstrapResult result = BuiltIn.Mean.Bootstrap(Data.Values, Clusters, Runs.Seeded(20));
        double[] sorted = [.. GroupedData.Split(Data.Values, Data.Ids).SelectMany(rows => rows)];
        Sampler sampler = result.Calibration.Plan.CreateSampler();
        var stream = new RandomStream(1, 7);
        sampler.Draw(7, ref stream);
        double[][] drawn = [.. sampler.Resample.Starts.Zip(sampler.Resample.Lengths, (start, length) => sorted[start..(start + length)])];
        double squares = drawn.Sum(rows => Math.Pow(rows.Sum() - (rows.Length * result.Replicates.Span[7]), 2));

        Close.To(Math.Sqrt(squares) / drawn.Sum(rows => rows.Length), result.Calibration.StandardErrors(0).Replicates[7], 1e-6);
    }

    [Fact]
    public void BcaDeletesClusters()
    {
        double mean = Data.Values.Average();
        double[] sums = [.. GroupedData.Split(Data.Values, Data.Ids).Select(rows => rows.Sum() - (rows.Length * mean))];
        double expected = sums.Sum(sum => Math.Pow(sum, 3)) / (6 * Math.Pow(sums.Sum(sum => sum * sum), 1.5));

        Close.To(expected, BuiltIn.Mean.Bootstrap(Data.Values, Clusters, Runs.Seeded()).Calibration.Acceleration(0), 1e-9);
    }

    [Fact]
    public void NeitherLabelsNorThreadsChangeABit()
    {
        var named = Scheme.Clusters(Data.Ids.Select(id => $"firm {id}"));
        BootstrapResult one = BuiltIn.Median.Bootstrap(Data.Values, Clusters, Runs.Seeded() with { MaxDegreeOfParallelism = 1 });
        BootstrapResult many = BuiltIn.Median.Bootstrap(Data.Values, named, Runs.Seeded() with { MaxDegreeOfParallelism = 3 });

        Assert.Equal(one.Replicates.ToArray(), many.Replicates.ToArray());
        Assert.Equal(Clusters, named);
        Assert.NotEqual(Clusters, Scheme.Clusters(Data.Ids.Order()));
    }

    [Fact]
    public void ClustersSortedByTheirLevelAreNoTrend()
    {
        int[] ids = [.. Enumerable.Range(0, 600).Select(row => row / 20)];
        double[] values = [.. TestData.Ar1(600, 0, seed: 4).Select((noise, row) => ids[row] + noise)];
        BootstrapResult result = BuiltIn.Mean.Bootstrap(values, Scheme.Clusters(ids), Runs.Seeded());

        Assert.Equal(IntervalMethod.Calibrated, result.DefaultIntervalMethod);
        Assert.Empty(result.Warnings);
        BuiltIn.Mean.Bootstrap(values, Runs.Seeded()).AssertWarns(WarningKind.NotStationary);
    }

    [Fact]
    public void AFitIsResampledByItsClustersInAnyOrder()
    {
        double[] x = TestData.Ar1(Data.Ids.Length, 0, seed: 5);
        double[] y = [.. x.Zip(Data.Values, (a, b) => a + b)];
        int[] order = [.. Enumerable.Range(0, x.Length).GroupBy(row => Data.Ids[row]).SelectMany(rows => rows)];
        MMRegression sorted = MMRegression.Fit(order.Select(row => x[row]).ToArray(), order.Select(row => y[row]).ToArray());

        Close.To(
            sorted.FastRobustBootstrap(Scheme.Clusters(order.Select(row => Data.Ids[row])), Runs.Seeded(50))[0].Replicates.Span,
            MMRegression.Fit(x, y).FastRobustBootstrap(Clusters, Runs.Seeded(50))[0].Replicates.Span,
            0,
            absolute: 1e-5
        );
    }

    [Fact]
    public void FewOrLopsidedClustersAreWarnedOf()
    {
        IEnumerable<int> rows = Enumerable.Range(0, Data.Ids.Length);

        BuiltIn.Mean.Bootstrap(Data.Values, Scheme.Clusters(rows.Select(row => row % 5)), Runs.Seeded()).AssertWarns("only 5 clusters");
        BuiltIn
            .Mean.Bootstrap(Data.Values, Scheme.Clusters(rows.Select(row => Math.Min(row, 30))), Runs.Seeded())
            .AssertWarns("hold most of the rows");
        BuiltIn.Autocorrelation(2).Bootstrap(Data.Values, Clusters, Runs.Seeded()).AssertWarns("2 of the 20 groups hold no whole window");
    }

    [Fact]
    public void BadLabelsAreRefused()
    {
        Refusal.Says("no label at row 1", () => Scheme.Clusters(["a", null!]));
        Refusal.Says("no label at row 0", () => Scheme.Clusters([double.NaN]));
        Refusal.Says("ids is empty", () => Scheme.Clusters(Array.Empty<int>()));
        Refusal.Says("2 labels, but there are 3 rows", () => BuiltIn.Mean.Bootstrap([1, 2, 3], Scheme.Clusters([1, 2])));
        Refusal.Says("one cluster", () => BuiltIn.Mean.Bootstrap([1, 2, 3], Scheme.Clusters([1, 1, 1])));
        Refusal.Says("No group in ids has the 2 rows", () => BuiltIn.Autocorrelation(1).Bootstrap([1, 2, 3], Scheme.Clusters([1, 2, 3])));
        Refusal.Says("takes the rows as one series", () =>
            ModelComparison.Spa(Data.Values, TestData.SineNoise(Data.Ids.Length), scheme: Clusters)
        );
    }
}
