using StatGen.Hypotheses;

namespace StatGen.Tests;

public class ExtremeUnitTests
{
    private static readonly ResamplingOptions Options = new() { Seed = 1, Replicates = 199 };

    [Theory]
    [InlineData(1e-170)]
    [InlineData(1e-90)]
    [InlineData(1e170)]
    public void APValueDoesNotDependOnTheUnits(double unit)
    {
        Assert.Equal(0.005, BootstrapTest.NoAutocorrelation(Scaled(0.8, 1, unit), 3, options: Options).PValue);
        Close.To(OfNoise(1), OfNoise(unit), 1e-6);
        Close.To(OfDifference(1), OfDifference(unit), 1e-6);

        static double OfNoise(double unit) => BootstrapTest.NoAutocorrelation(Scaled(0, 2, unit), 3, options: Options).PValue;

        static double OfDifference(double unit) =>
            BootstrapTest.Difference(BuiltIn.Mean, Scaled(0, 2, unit), Scaled(0, 3, unit), scheme: Scheme.Iid(), options: Options).PValue;
    }

    [Fact]
    public void AVarianceThatVanishesHasNoPValue()
    {
        (double[] first, double[] second) = (Scaled(0, 1, 1e-170), Scaled(0, 2, 1e-169));

        Assert.Equal(double.NaN, BootstrapTest.Value(BuiltIn.Variance, first, options: Options).PValue);
        Assert.Equal(double.NaN, BootstrapTest.Difference(BuiltIn.Variance, first, second, options: Options).PValue);
    }

    private static double[] Scaled(double phi, int seed, double unit) =>
        Array.ConvertAll(TestData.Ar1(200, phi, seed), value => value * unit);
}
