using StatGen.Robust;

namespace StatGen.Tests;

public class CorrelogramTests
{
    private static readonly ResamplingOptions Few = new() { Seed = 1, Replicates = 199 };
    private static readonly double[] Sunspots = TestData.Sunspots;
    private static readonly double[] Spiked = [.. Sunspots.Select((x, t) => t % 15 == 14 ? x + 400 : x)];

    private static readonly AutocorrelationEstimator[] Robust =
    [
        AutocorrelationEstimator.Trimmed(0.1),
        AutocorrelationEstimator.MaGenton,
        AutocorrelationEstimator.FastRobust(),
    ];
    private static readonly AutocorrelationEstimator[] All = [AutocorrelationEstimator.Sample, .. Robust];

    private static readonly Statistic[] Lagged =
    [
        BuiltIn.TrimmedAutocorrelation(2),
        BuiltIn.MaGentonAutocorrelation(2),
        BuiltIn.FastRobustAutocorrelation(2),
        BuiltIn.PartialAutocorrelation(2),
    ];

    [Fact]
    public void CorrelogramsAgreeWithR()
    {
        Close.To([1, 0.25, -0.3, -0.45], Autocorrelation.Sample([1, 2, 3, 4], 3), 1e-15);
        Close.To([1, .. TestData.Values("sunspots.acfLags1To3")], Autocorrelation.Sample(Sunspots, 3), 1e-9);
        Close.To([1, .. TestData.Values("sunspots.trimmed5AcfLags1To3")], Autocorrelation.Trimmed(Sunspots, 3, 0.05), 1e-9);
        Close.To([1, .. TestData.Values("sunspots.maGentonAcfLags1To3")], Autocorrelation.MaGenton(Sunspots, 3), 1e-9);
        Close.To(R("covariances"), Autocovariance.Of(Sunspots, 3), 1e-9);
        Close.To([1, .. R("pacf")], PartialAutocorrelation.Of(Sunspots, 4), 1e-9);
        Assert.All([AutocorrelationEstimator.Sample, AutocorrelationEstimator.MaGenton], estimator =>
        {
            Close.To([1, .. R($"onEachBlock.{estimator}")], Autocorrelation.Jackknifed(Sunspots, 2, 12, estimator), 1e-9);
            Close.To(
                [1, .. R($"blockDeleted.{estimator}")],
                Autocorrelation.Jackknifed(Sunspots, 2, 12, estimator, JackknifeWeighting.BlockDeleted),
                1e-9
            );
        });
    }

    [Fact]
    public void LaggedStatisticsAgreeWithR()
    {
        Close.To(R("windowPacf"), [.. Enumerable.Range(1, 4).Select(lag => BuiltIn.PartialAutocorrelation(lag).Evaluate(Sunspots))], 1e-9);
        Close.To(TestData.Values("sunspots.maGentonAcfLags1To3")[1], BuiltIn.MaGentonAutocorrelation(2).Evaluate(Sunspots), 1e-9);
        Close.To(TestData.Value("guardedSlope", "correlograms.json"), BuiltIn.FastRobustAutocorrelation(1).Evaluate(Spiked), 1e-4);
        Close.To(
            TestData.Value("plainSlope", "correlograms.json"),
            BuiltIn.FastRobustAutocorrelation(1, guard: false).Evaluate(Spiked),
            1e-4
        );

        // Of x[t], 2, 3 and 7 are kept, with mean 4 and variance 14 / 3. The whole pairs are (2, 3), (3, 7) and (7, 5).
        Close.To((2 - 3 + 3) / 14.0, BuiltIn.TrimmedAutocorrelation(1, 0.2).Evaluate([100, -50, 2, 3, 7, 5]), 1e-14);
        Close.To(-1, BuiltIn.PartialAutocorrelation(2).Evaluate([.. Enumerable.Range(0, 50).Select(t => Math.Sin(t))]), 1e-9);
    }

    [Fact]
    public void TheFastRobustEstimateIsTheMeanOfItsReplicates()
    {
        BootstrapResult slope = BuiltIn.FastRobustAutocorrelation(2).Bootstrap(Spiked, Scheme.Iid(), new() { Seed = 0, Replicates = 1000 });
        Close.To(slope.Replicates.ToArray().Average(), Autocorrelation.FastRobust(Spiked, 2)[2], 1e-12);
        Assert.NotEqual(Autocorrelation.FastRobust(Spiked, 1), Autocorrelation.FastRobust(Spiked, 1, seed: 1));
        Close.To(
            MMRegression.Fit(Spiked.AsSpan(0, 119), Spiked.AsSpan(1)).FastRobustBootstrap(Scheme.CircularBlock(6), Few)[1].Replicates.Span,
            BuiltIn.FastRobustAutocorrelation(1, guard: false).Bootstrap(Spiked, Scheme.CircularBlock(6), Few).Replicates.Span,
            1e-12
        );
    }

    [Theory]
    [InlineData(50)]
    [InlineData(1e300)]
    public void RobustEstimatorsSurviveOutliers(double outlier)
    {
        double[] clean = TestData.Ar1(2000, 0.6, seed: 1),
            x = [.. clean.Select((value, t) => t % 50 == 7 ? outlier : value)];
        Assert.InRange(Autocorrelation.Sample(x, 1)[1], -0.1, 0.1);
        Assert.All(Robust, estimator =>
        {
            Close.To(PartialAutocorrelation.Of(clean, 2, estimator), PartialAutocorrelation.Of(x, 2, estimator), 0, 0.05);
            Close.To(Autocovariance.Of(clean, 1, estimator), Autocovariance.Of(x, 1, estimator), 0.25);
        });
        Close.To([1 / 0.64, 0.6 / 0.64], Autocovariance.Of(clean, 1, AutocorrelationEstimator.FastRobust()), 0.15);
    }

    [Theory]
    [InlineData(1e-9, 0)]
    [InlineData(-1e9, 0)]
    [InlineData(1, 1e6)]
    public void EverythingFollowsTheUnits(double unit, double shift)
    {
        double[] x = TestData.Ar1(120, 0.6, seed: 2),
            moved = [.. x.Select(value => (value + shift) * unit)];
        Assert.All(All, estimator =>
        {
            Close.To(Autocorrelation.Jackknifed(x, 1, 110, estimator), Autocorrelation.Jackknifed(moved, 1, 110, estimator), 0, 1e-5);
            Close.To(
                Autocovariance.Of(x, 2, estimator),
                [.. Autocovariance.Of(moved, 2, estimator).Select(value => value / unit / unit)],
                1e-6
            );
        });
        Assert.All(Lagged, statistic =>
            Close.To(
                statistic.Bootstrap(x, Scheme.CircularBlock(6), Few).Interval().Lower,
                statistic.Bootstrap(moved, Scheme.CircularBlock(6), Few).Interval().Lower,
                0,
                1e-4
            )
        );
    }

    [Fact]
    public void LaggedStatisticsResampleInEveryWay()
    {
        double[] x = TestData.Ar1(300, 0.6, seed: 3);
        Assert.All(Lagged, statistic =>
        {
            // Bartlett's formula gives 0.069 for the sample autocorrelation at lag 2, and the partial one has 0.058.
            Assert.All<ResamplingResult>(
                [
                    statistic.Bootstrap(x, Few),
                    statistic.Bootstrap(x, Scheme.Sieve(), Few),
                    statistic.Jackknife(x, Deletion.MovingBlock(10)),
                ],
                result => Assert.InRange(result.StandardError, 0.04, 0.12)
            );
            Replicate.AllocatesNothing(statistic.Definition.Bind(x), Scheme.CircularBlock(6));
        });
        Assert.All(Lagged[2..], statistic => Assert.Equal(IntervalMethod.Calibrated, statistic.Bootstrap(x, Few).DefaultIntervalMethod));
    }

    [Fact]
    public void AConstantSeriesHasCovariancesOfZeroAndNoCorrelations()
    {
        double[] x = [.. Enumerable.Repeat(0.1, 9)];
        Assert.All(All, estimator =>
        {
            Assert.Equal([0, 0], Autocovariance.Of(x, 1, estimator));
            Assert.All([.. Autocorrelation.Of(x, 1, estimator), .. PartialAutocorrelation.Of(x, 1, estimator)], value =>
                Assert.Equal(double.NaN, value)
            );
        });
        Assert.All(Lagged, statistic => Assert.Contains("not finite", statistic.Bootstrap(x, Few).ToString()));
    }

    [Fact]
    public void BadInputIsNamed()
    {
        Refusal.Says("NaN at row 1", () => Autocorrelation.MaGenton([1, double.NaN, 3], 1));
        Refusal.Says("holds 0", () => Autocovariance.Of([], 0));
        Refusal.Says("maxLag must be from 0 to 119, but is 120", () => Autocorrelation.Sample(Sunspots, 120));
        Refusal.Says("maxLag must be from 0 to 117", () => Autocorrelation.FastRobust(Sunspots, 118));
        Refusal.Says("share must be", () => Autocorrelation.Trimmed(Sunspots, 1, 5));
        Refusal.Says("share must be", () => BuiltIn.TrimmedAutocorrelation(1, double.NaN));
        Refusal.Says("replicates must be", () => Autocorrelation.FastRobust(Sunspots, 1, replicates: 0));
        Refusal.Says("lag 12 needs at least 13", () => Autocorrelation.Jackknifed(Sunspots, 12, 12));
        Refusal.Says("blockLength must be", () => Autocorrelation.Jackknifed(Sunspots, 1, 120));
        Refusal.Says("2 pair(s)", () => BuiltIn.FastRobustAutocorrelation(1).Evaluate([1.0, 2, 4]));
    }

    private static double[] R(string path) => TestData.Values(path, "correlograms.json");
}
