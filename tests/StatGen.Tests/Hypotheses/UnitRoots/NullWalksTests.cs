using StatGen.Hypotheses;

namespace StatGen.Tests;

/// <summary>The replicates must keep nothing of what makes the data stationary or cointegrated.</summary>
public class NullWalksTests
{
    private static readonly ResamplingOptions Seeded = new() { Seed = 1, Replicates = 1999 };

    [Theory]
    [InlineData(null)]
    [InlineData(0)]
    [InlineData(1)]
    public void ASeriesIsCointegratedWithItsOwnLag(int? lags)
    {
        double[] walk = Sum(Noise(201));
        foreach ((double[] y, double[] x) in new[] { (walk[1..], walk[..^1]), (walk[..^1], walk[1..]) })
        {
            CointegrationResult result = Cointegration.Test(y, x, lags, options: Seeded);
            Assert.InRange(result.PValue, 0, 0.001);

            // The 5% point of statsmodels.
            Close.To(-3.37, result.CriticalValue(), 0, 0.5);
        }
    }

    /// <summary>
    /// A follower one row behind needs hardly any lags, and the others about 15. The points are those of Engle and Granger's statistic
    /// with 0 and 15 lags, on 6,000 pairs of independent normal walks of 500 rows, simulated in NumPy.
    /// </summary>
    [Theory]
    [InlineData(1, -3.35)]
    [InlineData(2, -3.23)]
    [InlineData(3, -3.23)]
    public void AFollowerGetsTheCriticalValueOfUnrelatedWalks(int delay, double point)
    {
        CointegrationResult[] results = [.. Enumerable.Range(0, 20).Select(Follow)];

        Close.To(point, results.Average(result => result.CriticalValue()), 0, 0.25);
        Assert.DoesNotContain(results.SelectMany(result => result.Cautions), warning => warning.Kind == WarningKind.NotStationary);

        CointegrationResult Follow(int seed)
        {
            double[] leader = Sum(TestData.Ar1(500 + delay, 0, seed));
            return Cointegration.Test(leader[..^delay], leader[delay..], options: new() { Seed = seed, Replicates = 199 });
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(50)]
    [InlineData(98)]
    [InlineData(99)]
    public void ASpikeInNoiseIsNamed(int row)
    {
        double[] x = Noise(100);
        x[row] += 30;
        Warning warning = Assert.Single(UnitRoot.Test(x, options: Seeded).Cautions, warning => warning.Kind == WarningKind.DominantValues);
        Assert.Contains($"row {row} ", warning.Finding, StringComparison.Ordinal);
    }

    /// <summary>The crash holds a small part of the squared changes, and still hides that the series is plain noise.</summary>
    [Fact]
    public void ACrashThatBuildsOverTheLastRowsIsNamed()
    {
        double[] x = TestData.SineNoise(200);
        (x[197], x[198], x[199]) = (x[197] - 2.4, x[198] - 4.8, x[199] - 12);

        UnitRootResult result = UnitRoot.Test(x, options: Seeded);

        Assert.InRange(result.PValue, 0.2, 1);
        Assert.Contains(result.Cautions, warning => warning.Kind == WarningKind.DominantValues && warning.Finding.Contains("row 199 "));
    }

    [Fact]
    public void ZerosWithOneValueAreSaidToRestOnIt()
    {
        double[] x = new double[60];
        x[2] = 1;
        Warning warning = Assert.Single(UnitRoot.Test(x, options: Seeded).Cautions, warning => warning.Kind == WarningKind.DominantValues);
        Assert.Contains("row 2 ", warning.Finding, StringComparison.Ordinal);
    }

    [Fact]
    public void SeveralSpikesAreNamedTogether()
    {
        double[] x = Noise(40);
        x[2] = x[5] = x[9] = 10;
        Warning warning = Assert.Single(UnitRoot.Test(x, options: Seeded).Cautions, warning => warning.Kind == WarningKind.DominantValues);
        Assert.Contains("rows 2, 5, 9 ", warning.Finding, StringComparison.Ordinal);
    }

    [Fact]
    public void OrdinaryWalksAreNotSaidToRestOnOneValue()
    {
        IEnumerable<Warning> warnings = Enumerable
            .Range(0, 100)
            .SelectMany(seed => UnitRoot.Test(Sum(TestData.Ar1(30, 0, seed)), options: Seeded with { Replicates = 1 }).Cautions);
        Assert.DoesNotContain(warnings, warning => warning.Kind == WarningKind.DominantValues);
    }

    [Fact]
    public void AnExplosiveSeriesIsWarnedOf()
    {
        double[] x = [.. Noise(100).Select((noise, t) => Math.Pow(1.08, t) + noise)];
        Assert.Contains(UnitRoot.Test(x, options: Seeded).Cautions, warning => warning.Kind == WarningKind.NotStationary);
    }

    private static double[] Noise(int rows) => [.. Enumerable.Range(0, rows).Select(t => Math.Sin(t * t))];

    private static double[] Sum(double[] changes)
    {
        double level = 0;
        return [.. changes.Select(change => level += change)];
    }
}
