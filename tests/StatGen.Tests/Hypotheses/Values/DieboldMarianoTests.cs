using StatGen.Hypotheses;
using static StatGen.Tests.Runs;

namespace StatGen.Tests;

public class DieboldMarianoTests
{
    private static readonly double[] First = [.. TestData.SineNoise(200).Select(error => error * error)];
    private static readonly double[] Second = [.. Enumerable.Range(0, 200).Select(t => Math.Pow(1.1 * Math.Sin((t * t) + (t * t * t)), 2))];

    /// <summary>R: t = 0:199; forecast::dm.test(sin(t^2), 1.1 * sin(t^2 + t^3), h = 1, power = 2).</summary>
    [Fact]
    public void OnIndependentLossesItAgreesWithR()
    {
        ValueTestResult test = BootstrapTest.DieboldMariano(First, Second, scheme: Scheme.Iid(), options: Seeded(99_999));

        Close.To(-1.9614481850, test.Statistic / test.StandardError, 0.01);

        // R's t is symmetric, and this one is bent by the small skewness of the differences.
        Close.To(0.0512215335, test.PValue, 0.1);
        Assert.StartsWith("Diebold-Mariano test", test.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void TurningTheLossesRoundTurnsTheSide() =>
        Close.To(
            BootstrapTest.DieboldMariano(First, Second, Alternative.Less, options: Seeded()).PValue,
            BootstrapTest.DieboldMariano(Second, First, Alternative.Greater, options: Seeded()).PValue,
            1e-9
        );

    [Fact]
    public void TheLossesMustBeTwoColumnsOfOneLength()
    {
        AssertRefuses("secondLosses", "200 rows and secondLosses has 199", () => BootstrapTest.DieboldMariano(First, Second[1..]));
        AssertRefuses("firstLosses", "has 2 columns", () => BootstrapTest.DieboldMariano(Series.FromColumns(First, First), Second));
    }
}
