namespace StatGen.Tests;

public class DurbinLevinsonTests
{
    [Fact]
    public void AgreesWithR()
    {
        double[] autocovariances = new double[11],
            partials = new double[11],
            variances = new double[11];
        SampleAutocovariance.Fill(TestData.Sunspots, autocovariances);
        Close.To(TestData.Values("sunspotAutocovariances", "robust.json"), autocovariances, 1e-10);
        Assert.Equal(10, DurbinLevinson.Solve(autocovariances, new double[10], partials, variances));
        Close.To([1, .. TestData.Values("sunspotPartials", "robust.json")], partials, 1e-9);

        double[] coefficients = new double[(int)TestData.Value("sunspots.yuleWalkerAic.order")];
        DurbinLevinson.Solve(autocovariances, coefficients);
        Close.To(TestData.Values("sunspots.yuleWalkerAic.coefficients"), coefficients, 1e-9);
        Close.To(
            autocovariances[0] - coefficients.Select((phi, j) => phi * autocovariances[j + 1]).Sum(),
            variances[coefficients.Length],
            1e-12
        );
    }

    [Fact]
    public void StopsWhereTheSequenceIsNotPositiveDefinite()
    {
        double[] coefficients = new double[2],
            partials = new double[3];
        Assert.Equal(1, DurbinLevinson.Solve([1, 0.9, -0.9], coefficients, partials));
        Assert.Equal([0.9, 0], coefficients);
        Assert.Equal([1, 0.9, double.NaN], partials);
        Assert.Equal(0, DurbinLevinson.Solve([0, 0, 0], coefficients));
    }
}
