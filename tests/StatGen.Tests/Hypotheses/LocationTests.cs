using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using StatGen.Hypotheses;
using StatGen.Robust;
using static StatGen.Tests.CovarianceSample;

namespace StatGen.Tests;

public class LocationTests
{
    private static readonly ResamplingOptions Options = new() { Seed = 1, Replicates = 1999 };

    /// <summary>With three columns, the default MM-estimate of location has an efficiency of about 0.97.</summary>
    private const double Efficiency = 0.97;

    [Fact]
    public void OnIndependentNormalRowsItIsHotellingsTest()
    {
        RobustCovariance fit = Simulated(3000, 3, seed: 1).Fit();
        Vector<double> off = CreateVector.Dense([0.03, 0, 0.03]);
        LocationTestResult test = BootstrapTest.Location(fit, (fit.Location - off).ToArray(), Scheme.Iid(), Options);

        Close.To(Efficiency * 3000 * (off * fit.Covariance.Inverse() * off), test.Statistic, 0.05);
        Close.To(1 - ChiSquared.CDF(3, test.Statistic), test.PValue, 0.05);
        Close.To(off.ToArray(), [.. test.Differences], 0, 1e-12);
        Assert.Empty(test.Warnings);
    }

    [Fact]
    public void TwoSeriesAddTheirCovariances()
    {
        (RobustCovariance first, RobustCovariance second) = (
            Simulated(3000, 3, seed: 2).Fit(),
            (2 * Simulated(2000, 3, seed: 3) + 0.1).Fit()
        );
        Vector<double> off = first.Location - second.Location;
        LocationTestResult test = BootstrapTest.SameLocation(first, second, Scheme.Iid(), Options);

        Close.To(Efficiency * (off * ((first.Covariance / 3000) + (second.Covariance / 2000)).Inverse() * off), test.Statistic, 0.05);
        Assert.Equal(off[2], test.Summarize().Figures["difference / 2"]);
    }

    [Fact]
    public void ItFindsWhatNoColumnShowsAloneAndOutliersDoNotHideIt()
    {
        Matrix<double> twins = Simulated(400, 2, seed: 4, phi: 0.5) * CreateMatrix.DenseOfRowArrays([1.0, 0.95], [0, 0.05]);
        RobustCovariance fit = twins.MapIndexed((row, _, value) => row % 10 == 0 ? 100 * (value + 5) : value).Fit();
        double[] values = [fit.Location[0] + 0.03, fit.Location[1] - 0.03];

        Assert.All(values.Zip(fit.FastRobustBootstrap(Options)), each => Assert.InRange(each.Second.PValue(each.First), 0.5, 1));
        Assert.InRange(BootstrapTest.Location(fit, values, options: Options).PValue, 0, 0.01);
        Assert.Equal(1, BootstrapTest.Location(fit, fit.Location.ToArray(), options: Options).PValue);
    }

    [Fact]
    public void ManyColumnsGetBlocksEnoughAndStillShowAPlainDifference()
    {
        RobustCovariance fit = RobustCovariance.Fit(Simulated(400, 20, seed: 5, phi: 0.6).AsSeries(), new() { Subsets = 20 });
        LocationTestResult test = BootstrapTest.Location(fit, (fit.Location + 50).ToArray(), options: Options);

        Assert.Contains("CircularBlock(6)", test.ToString());
        Assert.InRange(test.PValue, 0, 0.01);
        Assert.Contains(test.Warnings, text => text.Contains("under 15 for each of its 20 columns"));
        Refusal.Says("too few", () => BootstrapTest.Location(fit, new double[20], Scheme.CircularBlock(50), Options));
    }

    [Fact]
    public void EachSeriesMayHaveItsOwnClustersAndBadInputIsRefused()
    {
        (RobustCovariance first, RobustCovariance second) = (Simulated(100, 2, seed: 6).Fit(), Simulated(150, 2, seed: 7).Fit());

        Assert.InRange(BootstrapTest.SameLocation(first, second, Pairs(100), Options, Pairs(150)).PValue, 0.01, 1);
        Refusal.Says("holds 1 number(s), but the fit has 2 columns", () => BootstrapTest.Location(first, [0]));
        Refusal.Says("must be finite", () => BootstrapTest.Location(first, [0, double.NaN]));
        Refusal.Says("second has 3 columns, but first has 2", () => BootstrapTest.SameLocation(first, Simulated(50, 3, seed: 8).Fit()));
        Refusal.Says("too few replicates", () => BootstrapTest.Location(first, [0, 0], options: Options with { Replicates = 2 }));

        static Scheme Pairs(int rows) => Scheme.Clusters(Enumerable.Range(0, rows).Select(row => row / 2));
    }
}
