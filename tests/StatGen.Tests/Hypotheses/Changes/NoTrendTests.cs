using StatGen.Hypotheses;

namespace StatGen.Tests;

public class NoTrendTests
{
    private static readonly double[] Nile = TestData.Column("nile.csv", 1);

    [Theory]
    [InlineData("nile.csv", 1, "nile")]
    [InlineData("new-haven-temperatures.csv", 1, "newHaven")]
    [InlineData("nottingham-temperatures.csv", 12, "nottingham")]
    [InlineData("presidents.csv", 4, "presidents")]
    public void TheSlopeAndTauAreThoseOfR(string file, int period, string name)
    {
        TrendTestResult result = BootstrapTest.NoTrend(Series.WithGaps(TestData.Column(file, 1)), period, options: Runs.Seeded());

        Close.To(TestData.Value($"{name}.slope", "changes.json"), result.Slope, 1e-12);
        Close.To(TestData.Value($"{name}.tau", "changes.json"), result.Statistic, 1e-12);
        Assert.True(result.SlopeInterval().Contains(result.Slope));
        Assert.Equal(name == "presidents", result.Cautions.Any(warning => warning.Kind == WarningKind.Gaps));
    }

    [Fact]
    public void IndependentDrawsGiveNearlyTheTextbooksPValueAndAWarning()
    {
        TrendTestResult result = BootstrapTest.NoTrend(TestData.Sunspots, scheme: Scheme.Iid(), options: Runs.Seeded(9_999));

        Close.To(TestData.Value("textbookSunspots.p", "changes.json"), result.PValue, 0.1);
        Assert.Contains(result.Cautions, warning => warning.Kind == WarningKind.DependenceIgnored);
    }

    [Theory]
    [InlineData(1e6, 1)]
    [InlineData(2, 1)]
    [InlineData(0.5, 4)]
    public void TheIntervalLeavesOutZeroJustWhereTheTestRejects(double stepsInAUnit, int period)
    {
        foreach (int seed in Enumerable.Range(1, 15))
        {
            double[] x =
            [
                .. TestData.Ar1(80, 0.3, seed).Select((value, t) => Math.Round(stepsInAUnit * (value + (0.002 * (seed - 8) * t)))),
            ];
            TrendTestResult result = BootstrapTest.NoTrend(x, period, options: Runs.Seeded(199));

            double[] levels = [0.5, 0.8, 0.95, 0.99, 1 - result.PValue, 1.001 - result.PValue];
            foreach (double level in levels.Where(level => level is > 0.01 and < 1))
            {
                Assert.Equal(result.PValue <= 1 - level + 1e-12, !result.SlopeInterval(level).Contains(0));
            }
        }
    }

    [Fact]
    public void ASteepTrendChangesNeitherTheBlocksNorTheWidth()
    {
        double[] x = TestData.Ar1(150, 0.5, seed: 3);
        TrendTestResult flat = BootstrapTest.NoTrend(x, options: Runs.Seeded());
        TrendTestResult steep = BootstrapTest.NoTrend(x.Select((value, t) => value + t).ToArray(), options: Runs.Seeded());

        Assert.Equal(0.001, steep.PValue);
        Assert.Equal(flat.Verdict.Method.ToString(), steep.Verdict.Method.ToString());
        Close.To(flat.SlopeInterval().Width, steep.SlopeInterval().Width, 0.02);
    }

    [Fact]
    public void ASmoothCurveIsATrend() =>
        Assert.InRange(
            BootstrapTest.NoTrend(Enumerable.Range(0, 100).Select(t => Math.Exp(t / 20.0)).ToArray(), options: Runs.Seeded()).PValue,
            0,
            0.01
        );

    [Fact]
    public void ExpectedLongMemoryWidensTheInterval()
    {
        double[] x = SlowSeries.Arfima(300, 0.3, seed: 1);

        Assert.True(Width(isExpected: true) > Width(isExpected: false));

        double Width(bool isExpected) =>
            BootstrapTest.NoTrend(x, options: Runs.Seeded() with { LongMemory = isExpected }).SlopeInterval().Width;
    }

    [Fact]
    public void WhatElseMayExplainTheSeriesIsNamed()
    {
        Warning shift = Assert.Single(BootstrapTest.NoTrend(Nile, options: Runs.Seeded()).Cautions);
        Assert.Equal((WarningKind.Shift, 28), (shift.Kind, shift.Rows[0]));
        Assert.Contains(WarningKind.RemainingSeasons, KindsOf(TestData.Column("nottingham-temperatures.csv", 1)));
        Assert.Contains(WarningKind.NotStationary, KindsOf(TestData.Column("stock-indices.csv", 1)));
        Assert.Contains(WarningKind.NoVariation, KindsOf([.. Enumerable.Range(0, 100).Select(t => t > 50 && t % 3 == 0 ? 1.0 : 0)]));

        static IEnumerable<WarningKind> KindsOf(double[] x) =>
            BootstrapTest.NoTrend(x, options: Runs.Seeded(99)).Cautions.Select(warning => warning.Kind);
    }

    [Fact]
    public void AConstantHasNoTrendAndALineHasItsOwn()
    {
        TrendTestResult constant = BootstrapTest.NoTrend(new double[30], options: Runs.Seeded());
        TrendTestResult line = BootstrapTest.NoTrend(Enumerable.Range(0, 30).Select(t => 2.0 * t).ToArray(), options: Runs.Seeded());

        Assert.Equal((1, 0, new Interval(0, 0)), (constant.PValue, constant.Slope, constant.SlopeInterval()));
        Assert.Equal((0.001, 2, new Interval(2, 2)), (line.PValue, line.Slope, line.SlopeInterval()));
    }

    [Fact]
    public void BadInputIsRefusedWithItsCause()
    {
        Refusal.Says("needs at least 10", () => BootstrapTest.NoTrend(Nile[..9]));
        Refusal.Says("3 whole cycles", () => BootstrapTest.NoTrend(Nile, period: 34));
        Refusal.Says("period must be at least 1", () => BootstrapTest.NoTrend(Nile, period: 0));
        Refusal.Says("one column", () => BootstrapTest.NoTrend(Series.FromColumns(Nile, Nile)));
        Refusal.Says("weighs the rows", () => BootstrapTest.NoTrend(Nile, scheme: Scheme.TaperedBlock()));
        Refusal.Says("no use for it", () => BootstrapTest.NoTrend(Nile, options: new() { Precision = 0.1 }));
        Refusal.Says("level must lie", () => BootstrapTest.NoTrend(Nile, options: Runs.Seeded(9)).SlopeInterval(95));
    }
}
