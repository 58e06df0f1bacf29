using StatGen.Hypotheses;

namespace StatGen.Tests;

/// <summary>A column whose variance lies in a few rows must not hide a winner.</summary>
public class SparseLossTests
{
    private static readonly ResamplingOptions Seeded = new() { Seed = 1 };

    public static TheoryData<string> SchemeNames => [.. Schemes.Keys];

    private static Dictionary<string, Scheme?> Schemes =>
        new()
        {
            ["default"] = null,
            ["stationary"] = Scheme.Stationary(),
            ["moving"] = Scheme.MovingBlock(),
            ["tapered"] = Scheme.TaperedBlock(),
            ["independent"] = Scheme.Iid(),
        };

    [Theory]
    [MemberData(nameof(SchemeNames))]
    public void AModelThatDiffersInTwoRowsHidesNoWinner(string schemeName)
    {
        Scheme? scheme = Schemes[schemeName];
        double[] benchmark = [.. Enumerable.Repeat(2.0, 100)];
        double[] winner = [.. Enumerable.Range(0, 100).Select(t => 1.5 + Math.Sin(t * t))];
        double[] sparse = [.. benchmark];
        sparse[40] = sparse[70] = 2.5;
        Series losses = Series.FromColumns(winner, sparse);

        Assert.Equal(0.0001, ModelComparison.Spa(benchmark, losses, null, scheme, Seeded).PValue);
        Assert.Equal(0.0001, ModelComparison.RealityCheck(benchmark, losses, null, scheme, Seeded).PValue);
        Assert.Equal(["A"], ModelComparison.StepM(benchmark, losses, ["A", "B"], scheme, Seeded).Superior());
        Series all = Series.FromColumns(winner, sparse, benchmark);
        Assert.Equal(["A"], ModelComparison.ConfidenceSet(all, ["A", "B", "benchmark"], scheme, Seeded).Included());
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(3, 1)]
    [InlineData(2, 10)]
    [InlineData(10, 1)]
    public void AWinnerIsFoundBesideRulesThatSeldomTrade(int trades, int daysHeld)
    {
        const int days = 250;
        int found = Enumerable.Range(0, 50).Count(IsFound);
        Assert.InRange(found, 47, 50);

        bool IsFound(int seed)
        {
            var random = new Random(seed);
            double[] winner = [.. TestData.Ar1(days, 0, seed).Select(noise => noise - (6 / Math.Sqrt(days)))];
            Series losses = Series.FromColumns([winner, .. Enumerable.Range(0, 5).Select(_ => Rule(random))]);
            return ModelComparison.Spa(new double[days], losses, options: new() { Seed = seed, Replicates = 199 }).PValue <= 0.05;
        }

        double[] Rule(Random random)
        {
            double[] losses = new double[days];
            for (int trade = 0; trade < trades; trade++)
            {
                TestData.Ar1(daysHeld, 0, random.Next()).CopyTo(losses, random.Next(days - daysHeld));
            }

            return losses;
        }
    }

    [Fact]
    public void ARuleWithNoEdgeIsSeldomNamedOnThreeTrades()
    {
        // At 5% this is 30 of 600, with a standard error of 5.
        Assert.InRange(Enumerable.Range(0, 600).Count(IsNamed), 0, 42);

        static bool IsNamed(int seed)
        {
            double[] trades = TestData.Ar1(3, 0, seed);
            double[] losses = new double[200];
            (losses[20], losses[90], losses[170]) = (trades[0], trades[1], trades[2]);
            return ModelComparison.Spa(new double[200], losses, options: new() { Seed = seed, Replicates = 199 }).PValue <= 0.05;
        }
    }

    [Fact]
    public void ALeadThatRestsOnThreeTradesIsWarnedOf()
    {
        double[] lucky = new double[250];
        lucky[20] = lucky[110] = lucky[200] = -1;
        SpaResult result = ModelComparison.Spa(new double[250], lucky, options: Seeded);
        Assert.Contains(result.Cautions, warning => warning.Kind == WarningKind.DominantValues);
    }
}
