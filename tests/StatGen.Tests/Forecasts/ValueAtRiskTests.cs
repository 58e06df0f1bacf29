using StatGen.Models;
using static StatGen.Tests.ModelData;

namespace StatGen.Tests;

public class ValueAtRiskTests
{
    private const string File = "risk.json";

    private static double[] Returns => GarchModelTests.MarkPound;

    [Fact]
    public void BoundsAndTestsAreThoseWorkedOutInR()
    {
        ValueAtRiskResult result = Backtest.ValueAtRisk(
            Returns,
            new()
            {
                Level = 0.95,
                TrainingRows = 1400,
                RefitEvery = int.MaxValue,
            }
        );

        double[] bounds = Bounds(result);
        (double Statistic, double PValue)[] tests = [result.Kupiec, result.Independence, result.ConditionalCoverage];
        Close.To(TestData.Values("bounds", File), [bounds[0], bounds[1], bounds[99], bounds[^1]], 1e-4);
        Assert.Equal(TestData.Value("breaches", File), result.Breaches);
        Close.To(TestData.Values("ratios", File), [.. tests.Select(test => test.Statistic)], 1e-5);
        Close.To(TestData.Values("pValues", File), [.. tests.Select(test => test.PValue)], 1e-5);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void EachRefitStartsAsAFitToItsOwnPastDoes(bool slides)
    {
        var options = new ValueAtRiskOptions
        {
            TrainingRows = 1700,
            RefitEvery = 100,
            SlidingWindow = slides,
            Asymmetric = true,
        };

        ValueAtRiskResult result = Backtest.ValueAtRisk(Returns, options);

        Assert.Equal(Enumerable.Range(1700, 274), result.Trials.Select(trial => trial.Row));
        Assert.Equal(
            Bounds(Backtest.ValueAtRisk(Returns[(slides ? 200 : 0)..], options with { TrainingRows = slides ? 1700 : 1900 })),
            Bounds(result)[200..]
        );
        Assert.Equal(Bounds(result), Bounds(Backtest.ValueAtRisk(Returns, options with { MaxDegreeOfParallelism = 1 })));
    }

    [Fact]
    public void TheFirstBoundIsNearlyTheForecasts()
    {
        double[] dax = GarchModelTests.Returns("dax");
        GarchModel model = GarchModel.Fit(dax[..^1]);

        ValueAtRiskResult result = Backtest.ValueAtRisk(dax, new() { Level = 0.95, TrainingRows = dax.Length - 1 });

        Assert.True(model.RecentScale > 1.1);
        Close.To(model.Forecast(1, new() { Seed = 1, Replicates = 39_999 })[0].ValueAtRisk(0.05), Bounds(result)[0], 0.04);
    }

    [Fact]
    public void NoBoundSeesItsOwnRow()
    {
        double[] crashed = Returns[..700];
        crashed[650] = -5;

        (double[] before, double[] after) = (Of(Returns[..700]), Of(crashed));

        Assert.Equal(before[..51], after[..51]);
        Assert.True(after[51] < 2 * before[51]);

        static double[] Of(double[] returns) => Bounds(Backtest.ValueAtRisk(returns, new() { TrainingRows = 600 }));
    }

    [Fact]
    public void NoBreachAtAllHasTheClosedForm()
    {
        bool[] none = new bool[250];

        Close.To(-500 * Math.Log(0.99), BreachTests.OfRate(none, 0.01), 1e-12);
        Assert.Equal((0, 1), BreachTests.Conclude(BreachTests.OfIndependence(none), 1));
    }

    [Fact]
    public void LossesThatComeInRunsFailBothTests()
    {
        double[] returns = [.. Normals(1000, 1).Select((value, t) => t >= 500 && t % 25 < 2 ? -4 : value)];

        ValueAtRiskResult result = Backtest.ValueAtRisk(returns, new() { RefitEvery = 500 });

        Warned("understates the risk", result.Warnings);
        Warned("chance of another", result.Warnings);
        Assert.Contains(
            $"{result.Breaches} of 500 returns fell below it, where 5 are expected",
            result.ToString(),
            StringComparison.Ordinal
        );
        var stored = ResultSummary.FromJson(result.Summarize().ToJson());
        Assert.Equal((result.ConditionalCoverage.PValue, result.Kupiec.PValue), (stored.PValue, stored.Figures["kupiec / pValue"]));
        Assert.Equal(result.Cautions, stored.Cautions);
    }

    [Fact]
    public void ProgressEndsAtOneAndATokenStopsIt()
    {
        using var source = new CancellationTokenSource();
        List<double> seen = [];
        ValueAtRiskOptions options = new()
        {
            RefitEvery = 50,
            MaxDegreeOfParallelism = 1,
            CancellationToken = source.Token,
        };

        Warned("Only 2 breaches", Backtest.ValueAtRisk(Returns[..400], options with { Progress = new Listener(seen.Add) }).Warnings);

        Assert.Equal([0.25, 0.5, 0.75, 1], seen);
        Assert.Throws<OperationCanceledException>(() =>
            Backtest.ValueAtRisk(Returns, options with { Progress = new Listener(_ => source.Cancel()) })
        );
    }

    [Fact]
    public void BadInputIsNamed()
    {
        Refused("such as 0.99", () => Backtest.ValueAtRisk(Returns, new() { Level = 0.01 }));
        Refused("RefitEvery", () => Backtest.ValueAtRisk(Returns, new() { RefitEvery = 0 }));
        Refused("leaves none", () => Backtest.ValueAtRisk(Returns, new() { TrainingRows = 1974 }));
        Refused("too short for GARCH", () => Backtest.ValueAtRisk(Returns[..40]));
        Refused("gap", () => Backtest.ValueAtRisk(Series.WithGaps([.. Returns, double.NaN])));
    }

    private static double[] Bounds(ValueAtRiskResult result) => [.. result.Trials.Select(trial => trial.Interval.Lower)];

    private sealed class Listener(Action<double> hear) : IProgress<double>
    {
        public void Report(double value) => hear(value);
    }
}
