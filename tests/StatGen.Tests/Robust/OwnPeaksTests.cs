using StatGen.Models;
using StatGen.Robust;

namespace StatGen.Tests;

public class OwnPeaksTests
{
    private static double[] Lynx => TestData.Column("lynx.csv", 1);

    [Fact]
    public void ThePeaksOfASkewedCycleAreNoOutliers()
    {
        Close.To(TestData.Value("lynxSlope", "risk.json"), Autocorrelation.FastRobust(Lynx, 1)[1], 0.02);
        Assert.Equal(ArModel.Fit(Lynx, 2, ArMethod.MM).Coefficients, ArModel.Fit(Lynx, 2, ArMethod.Robust).Coefficients);
    }

    [Fact]
    public void TroughsCountAsPeaksDo() =>
        Close.To(Autocorrelation.FastRobust(Lynx, 1)[1], Autocorrelation.FastRobust(Array.ConvertAll(Lynx, count => -count), 1)[1], 1e-6);

    [Fact]
    public void AnOutlierAmongPeaksIsStillKeptOut()
    {
        double[] spoiled = Lynx;
        (spoiled[20], spoiled[84]) = (30_000, 90_000);

        Assert.InRange(LagGuard.Limit(spoiled, ArMethod.Robust), 6_000, 7_000);
    }

    [Theory]
    [InlineData(0.5, 4, 1)]
    [InlineData(0.9, 5, 1)]
    [InlineData(0.9, 8, 5)]
    public void OutliersAndTheirPatchesAreNoPeaks(double phi, double deviations, int patch) => Assert.All(Enumerable.Range(1, 20), seed =>
        {
            double size = deviations / Math.Sqrt(1 - (phi * phi));
            double[] x = [.. TestData.Ar1(300, phi, seed).Select((value, t) => t / patch % 10 == 3 ? value + size : value)];

            Assert.Equal(LagGuard.UsualLimit(x), LagGuard.Limit(x, ArMethod.Robust));
        });
}
