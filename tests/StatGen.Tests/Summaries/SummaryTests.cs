using StatGen.Hypotheses;
using StatGen.Models;
using StatGen.Studies;
using static StatGen.Tests.Runs;

namespace StatGen.Tests;

public class SummaryTests
{
    private static readonly double[] X = TestData.Ar1(100, 0.3, 1);
    private static readonly double[] Y = TestData.Ar1(100, 0, 2);

    [Fact]
    public void AResultReadsBackWithItsOpenEndAndItsWarnings()
    {
        BootstrapResult result = BuiltIn.Quantile(0.03).Bootstrap(X, Seeded());

        ResultSummary summary = RoundTrip(result.Summarize(0.9, Alternative.Less));

        OutputSummary output = Assert.Single(summary.Outputs);
        Assert.Equal((result.Estimate, result.StandardError, result.Bias), (output.Estimate, output.StandardError, output.Bias));
        Assert.Equal(result.Interval(0.9, Alternative.Less), output.Interval);
        Assert.Equal(double.NegativeInfinity, output.Interval.Lower);
        Assert.Equal((1, result.BlockLength), (summary.Seed, summary.Figures["blockLength"]));
        Assert.NotEmpty(summary.Cautions);
        Assert.Equal(result.Cautions, summary.Cautions);
    }

    [Fact]
    public void EveryKindOfResultHasOne()
    {
        Series both = Series.FromColumns(X, Y);
        Study study = new([new Scenario("noise", 0, RandomProcess.Ar([0.0]), 30)], [new StudyEstimator("mean", x => new(x.Average()))]);
        ResultSummary[] summaries =
        [
            Stats.LineStatistic.Bootstrap(both, Seeded(99)).Summarize(),
            Stats.LineStatistic.Jackknife(both).Summarize(),
            BuiltIn.Mean.Subsample(X).Summarize(),
            ArModel.Fit(X).Forecast(3, Seeded(99)).Summarize(),
            study.Run(new() { Seed = 1, SeriesCount = 5 }).Summarize(),
        ];

        Assert.Equal(
            [("bootstrap", 2, 1), ("jackknife", 2, null), ("subsampling", 1, null), ("forecast", 3, 1), ("study", 0, (long?)1)],
            summaries.Select(RoundTrip).Select(summary => (summary.Kind, summary.Outputs.Count, summary.Seed))
        );
        Assert.Equal(double.NaN, summaries[^1].Figures["noise / mean / coverage"]);
    }

    [Fact]
    public void EachTestKeepsWhatIsSpecialToIt()
    {
        Series losses = Series.FromColumns(X, [.. Y.Select(loss => loss - 1)]);
        UnitRootResult root = UnitRoot.Test(X, options: Seeded(99));
        CointegrationResult pair = Cointegration.Test(X, Y, options: Seeded(99));
        ConfidenceSetResult set = ModelComparison.ConfidenceSet(losses, ["a", "b"], options: Seeded(99));
        SpaResult spa = ModelComparison.Spa(Y, losses, ["a", "b"], options: Seeded(99));
        ValueTestResult value = BootstrapTest.Value(BuiltIn.Mean, X, 0.5, options: Seeded(99));

        Assert.Equal(root.CriticalValue(0.05), RoundTrip(root.Summarize()).Figures["criticalValue / 0.05"]);
        Assert.Equal(pair.Slopes[0], RoundTrip(pair.Summarize()).Figures["slope / 0"]);
        Assert.Equal("b", RoundTrip(set.Summarize()).Notes["included"]);
        Assert.Equal((spa.UpperPValue, "b"), (spa.Summarize().Figures["upperPValue"], spa.Summarize().Notes["bestModel"]));
        Assert.Equal((value.PValue, 0.5), (RoundTrip(value.Summarize()).PValue, value.Summarize().Figures["nullValue"]));
        Assert.Equal("the series has a unit root", root.Summarize().Notes["null"]);
    }

    private static ResultSummary RoundTrip(ResultSummary summary)
    {
        var read = ResultSummary.FromJson(summary.ToJson());
        Assert.Equal(summary, read);
        return read;
    }
}
