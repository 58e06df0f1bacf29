using MathNet.Numerics.Statistics;
using StatGen.Robust;
using StatGen.Studies;

namespace StatGen.Tests;

public class RandomProcessTests
{
    private static readonly RandomProcess Arma = RandomProcess.Arma([0.5, -0.3], [0.4, 0.2, -0.6], mean: 5, shockDeviation: 2);

    [Fact]
    public void ArmaHasTheMomentsThatRGives()
    {
        double[] acf = TestData.Values("armaAcf", "correlograms.json"),
            x = Arma.Simulate(200_000, seed: 1);
        Close.To(acf, [.. Enumerable.Range(0, 6).Select(Arma.Autocorrelation)], 1e-9);
        Close.To(2 * Math.Sqrt(TestData.Value("armaVariance", "correlograms.json")), Arma.StandardDeviation, 1e-9);
        Close.To(acf, Autocorrelation.Sample(x, 5), 0, 0.012);
        Close.To([5, Arma.StandardDeviation], [x.Mean(), x.StandardDeviation()], 0.01);
    }

    [Fact]
    public void SeriesAreStationaryFromTheirFirstValue() =>
        Assert.All(
            [
                Arma,
                RandomProcess.Ar([0.999]),
                RandomProcess.Ar([1.2, -0.1, -0.2]),
                RandomProcess.Ar([]),
                RandomProcess.Garch(0.05, 0.1, 0.85),
                RandomProcess.Garch(2, 0, 0),
            ],
            process =>
            {
                double[][] starts = [.. Enumerable.Range(0, 10_000).Select(seed => process.Simulate(2, seed))];
                Close.To(process.StandardDeviation, starts.Select(x => x[0]).StandardDeviation(), 0.035);
                Close.To(process.Autocorrelation(1), Correlation.Pearson(starts.Select(x => x[0]), starts.Select(x => x[1])), 0, 0.045);
            }
        );

    [Fact]
    public void SquaresOfGarchHaveTheirKnownAutocorrelation()
    {
        // alpha (1 - alpha beta - beta^2) / (1 - 2 alpha beta - beta^2), and then a factor of alpha + beta a lag.
        double[] squares = [.. RandomProcess.Garch(0.4, 0.1, 0.7).Simulate(400_000, seed: 1).Select(x => x * x)];
        Close.To([1, 0.044 / 0.37, 0.8 * 0.044 / 0.37], Autocorrelation.Sample(squares, 2), 0, 0.012);
        Close.To(2, squares.Mean(), 0.015);
    }

    [Theory]
    [InlineData(OutlierPlace.Anywhere, 0, 119)]
    [InlineData(OutlierPlace.First, 0, 19)]
    [InlineData(OutlierPlace.Middle, 50, 69)]
    [InlineData(OutlierPlace.Last, 100, 119)]
    public void AdditiveOutliersFillTheirPlaceEvenly(OutlierPlace place, int first, int last)
    {
        double[][] added = [.. Enumerable.Range(0, 1000).Select(seed => Effect(Arma, seed, new() { Share = 0.1, Place = place }))];
        Assert.All(added, effect => Close.To([.. Enumerable.Repeat(7.0, 12)], [.. effect.Where(size => size != 0)], 1e-12));
        double chance = 12.0 / (last - first + 1);
        Assert.All(Enumerable.Range(0, 120), t =>
            Close.To(
                t >= first && t <= last ? chance : 0,
                added.Average(effect => effect[t] / 7),
                4.5 * Math.Sqrt((1 - chance) / chance / 1000)
            )
        );
    }

    [Fact]
    public void AnInnovativeOutlierIsCarriedOn()
    {
        var one = new Outliers
        {
            Kind = OutlierKind.Innovative,
            Size = -2,
            Share = 0.01,
            Place = OutlierPlace.First,
            PlaceLength = 1,
        };
        Close.To([-2, -1.8, -0.9, -0.45], Effect(RandomProcess.Arma([0.5], [0.4]), 1, one).AsSpan(0, 4), 1e-12);
        double[] garch = Effect(RandomProcess.Garch(0.05, 0.1, 0.85), 1, one);
        Close.To(-2, garch[0], 1e-12);
        Assert.NotEqual(0, garch[1]);
        Assert.InRange(Effect(Arma, 1, new() { Share = 1, RandomSigns = true }).Count(size => size > 0), 40, 80);
    }

    [Fact]
    public void BadInputIsNamed()
    {
        Refusal.Says("not stationary", () => RandomProcess.Ar([0.5, 0.5]));
        Refusal.Says("ma holds NaN", () => RandomProcess.Arma([], [double.NaN]));
        Refusal.Says("alpha + beta", () => RandomProcess.Garch(1, 0.5, 0.5));
        Refusal.Says("length must be", () => Arma.Simulate(0, 1));
        Refusal.Says("Share must be", () => new Outliers { Share = 5 });
        Refusal.Says("holds only 20", () => new Scenario("full", 0, Arma, 1000, new() { Place = OutlierPlace.Last }));
    }

    /// <summary>What the outliers add to each value, in standard deviations.</summary>
    private static double[] Effect(RandomProcess process, long seed, Outliers outliers) =>
        [
            .. process
                .Simulate(120, seed, outliers)
                .Zip(process.Simulate(120, seed), (dirty, clean) => (dirty - clean) / process.StandardDeviation),
        ];
}
