using static StatGen.Tests.Runs;

namespace StatGen.Tests;

/// <summary>The values that R computed. Monte Carlo results may differ by four of their own standard errors.</summary>
public class ReferenceValueTests
{
    private const int Draws = 100_000;

    public static TheoryData<string> DataSets => ["sunspots", "daxLogReturns"];

    public static TheoryData<string, string> IdealCases
    {
        get
        {
            TheoryData<string, string> cases = [];
            foreach (string name in (string[])["sunspots", "daxLogReturns"])
            {
                TestData
                    .Reference($"{name}.idealBootstrapOfMean")
                    .EnumerateObject()
                    .ToList()
                    .ForEach(scheme => cases.Add(name, scheme.Name));
            }

            return cases;
        }
    }

    [Theory]
    [MemberData(nameof(DataSets))]
    public void Estimates(string name)
    {
        Close.To(TestData.Value($"{name}.lag1"), Stats.Lag1Statistic.Evaluate(TestData.Named(name)), 1e-9);
        Close.To(TestData.Value($"{name}.lag1"), BuiltIn.Autocorrelation(1).Evaluate(TestData.Named(name)), 1e-9);
        Close.To(TestData.Value($"{name}.mean"), BuiltIn.Mean.Evaluate(TestData.Named(name)), 1e-10);
    }

    [Theory]
    [MemberData(nameof(IdealCases))]
    public void IdealBootstrapOfMean(string name, string scheme)
    {
        BootstrapResult result = BuiltIn.Mean.Bootstrap(TestData.Named(name), SchemeOf(scheme, Length(name)), Seeded(Draws));

        string path = $"{name}.idealBootstrapOfMean.{scheme}";
        AssertWithinMonteCarloError(TestData.Value($"{path}.mean"), TestData.Value($"{path}.se"), result, runs: 1);
        Close.To(TestData.Value($"{path}.mean"), result.Centre, 1e-10);
    }

    [Theory]
    [InlineData("iid")]
    [InlineData("circular")]
    [InlineData("stationary")]
    public void TheSamplesBlockSumsGiveTheIdealStandardError(string scheme)
    {
        BootstrapPlan plan = PlainResamples.Plan(BuiltIn.Mean.Definition, TestData.Sunspots, SchemeOf(scheme, 10), Seeded());
        double mean = TestData.Sunspots.Average();

        Close.To(
            TestData.Value($"sunspots.idealBootstrapOfMean.{scheme}.se"),
            Math.Sqrt(plan.VarianceOfMean([.. TestData.Sunspots.Select(value => value - mean)])),
            1e-8
        );
    }

    /// <summary>
    /// R's tsbootstrap hands over each window newest first, so the entry in values.json divides by the variance of the newer value.
    /// </summary>
    [Theory]
    [MemberData(nameof(DataSets))]
    public void Lag1InMovingBlocksOfBlocks(string name)
    {
        Scheme scheme = Scheme.MovingBlock(Length(name));
        string newestFirst = $"{name}.lag1MovingBlocksOfBlocks",
            oldestFirst = $"lag1MovingBlocksOfBlocks.{name}";

        AssertWithinMonteCarloError(
            TestData.Value($"{newestFirst}.mean"),
            TestData.Value($"{newestFirst}.se"),
            Stats.Lag1NewestFirstStatistic.Bootstrap(TestData.Named(name), scheme, Seeded(Draws)),
            runs: 2
        );
        AssertWithinMonteCarloError(
            TestData.Value($"{oldestFirst}.mean", "core.json"),
            TestData.Value($"{oldestFirst}.se", "core.json"),
            Stats.Lag1Statistic.Bootstrap(TestData.Named(name), scheme, Seeded(Draws)),
            runs: 2
        );
    }

    [Fact]
    public void MovingBlocksAreCentredOnTheExpectedWeights()
    {
        BootstrapResult result = Stats.Lag1Statistic.Bootstrap(TestData.Sunspots, Scheme.MovingBlock(10), Seeded());

        Assert.Equal(0.8160, result.Centre, 4);
        Close.To(result.Replicates.ToArray().Average() - result.Centre, result.Bias, 1e-9);
    }

    [Theory]
    [MemberData(nameof(DataSets))]
    public void JackknivesAndCarlstein(string name)
    {
        (double[] x, int length) = (TestData.Named(name), Length(name));

        // The delete-one entry is Künsch's formula for blocks of 1. Tukey's variance is n / (n - 1) times that.
        (double deleteOne, double n) = (TestData.Value($"{name}.lag1DeleteOneJackknifeSe"), x.Length - 1);
        Close.To(deleteOne, Stats.Lag1Statistic.Jackknife(x, Deletion.MovingBlock(1)).StandardError, 1e-8);
        Close.To(deleteOne * Math.Sqrt(n / (n - 1)), Stats.Lag1Statistic.Jackknife(x, Deletion.One()).StandardError, 1e-8);
        Close.To(
            TestData.Value($"{name}.lag1BlockJackknifeSe"),
            Stats.Lag1Statistic.Jackknife(x, Deletion.MovingBlock(length)).StandardError,
            1e-8
        );
        Close.To(
            TestData.Value($"{name}.meanBlockJackknifeSe"),
            BuiltIn.Mean.Jackknife(x, Deletion.MovingBlock(length)).StandardError,
            1e-8
        );
        Close.To(TestData.Value($"{name}.meanCarlsteinSe"), BuiltIn.Mean.Subsample(x, Subsamples.Disjoint(length)).StandardError, 1e-8);
    }

    /// <summary>
    /// The values of optimal_block_length in Python's arch 8. It scales autocorrelations in another way, so the two agree only where, as
    /// here, both find the same lags significant.
    /// </summary>
    [Fact]
    public void PolitisWhite()
    {
        PolitisWhiteLength sunspots = BlockLength.PolitisWhite(TestData.Sunspots),
            dax = BlockLength.PolitisWhite(Array.ConvertAll(TestData.DaxLogReturns, Math.Abs));

        Close.To([13.32, 15.25, 73.39, 84.01], [sunspots.Stationary, sunspots.Circular, dax.Stationary, dax.Circular], 0, absolute: 0.005);
    }

    private static int Length(string name) => (int)TestData.Value($"{name}.blockLength");

    private static void AssertWithinMonteCarloError(double mean, double standardError, BootstrapResult result, int runs)
    {
        Close.To(mean, result.Replicates.ToArray().Average(), 0, 4 * standardError * Math.Sqrt((double)runs / Draws));
        Close.To(standardError, result.StandardError, 0, 4 * result.MonteCarloError * Math.Sqrt(runs));
    }
}
