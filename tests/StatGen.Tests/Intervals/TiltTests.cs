namespace StatGen.Tests;

public class TiltTests
{
    /// <summary>Weights of empirical likelihood have reciprocals that are linear in the influence, and the ratio asked for.</summary>
    [Theory]
    [InlineData(2, 1)]
    [InlineData(63, -1)]
    [InlineData(64, 1)]
    [InlineData(1001, -1)]
    public void TheWeightsAreThoseOfEmpiricalLikelihood(int n, int side)
    {
        double[] influence = new SeriesProfile([.. TestData.Ar1(n, 0, n).Select(Math.Exp)]).Values;
        (var tilt, double[] weights) = (new Tilt(influence, side), new double[n]);
        foreach (double radius in (double[])[0.01, 0.7, 2, 6])
        {
            tilt.Write(radius, weights);

            double slope = ((1 / weights[1]) - (1 / weights[0])) / (influence[1] - influence[0]);
            Close.To(1, weights.Average(), 1e-12);
            Close.To(radius * radius, -2 * weights.Sum(Math.Log), 1e-5);
            Close.To([.. influence.Select(u => (1 / weights[0]) + (slope * (u - influence[0])))], [.. weights.Select(w => 1 / w)], 1e-6);
            Assert.Equal(-side, Math.Sign(slope));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void AnInfluenceOfTwoValuesGetsTheWeightsOfItsRadius(int side)
    {
        double[] influence = [.. Enumerable.Range(0, 1000).Select(window => window % 50 == 7 ? 49.0 : -1)];
        double[] weights = new double[influence.Length];

        new Tilt(influence, side).Write(2.5, weights);

        Close.To(1, weights.Average(), 1e-12);
        Close.To(2.5, Math.Sqrt(-2 * weights.Sum(Math.Log)), 1e-6);
        Assert.Equal(side, Math.Sign(weights[7] - weights[8]));
    }

    [Fact]
    public void ARadiusPastAllReachPutsTheWeightOnTheFarthestWindow()
    {
        double[] weights = new double[4];

        new Tilt([-2, -1, 0.5, 2.5], 1).Write(1e6, weights);

        Close.To([0, 0, 0, 4], weights, 0, 1e-9);
    }
}
