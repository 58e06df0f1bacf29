using StatGen.Hypotheses;
using StatGen.Models;
using StatGen.Robust;

namespace StatGen.Tests;

public class NoBreakTests
{
    private static readonly double[] Nile = TestData.Column("nile.csv", 1);

    [Fact]
    public void TheNileBreaksWhereStrucchangeSays()
    {
        BreakTestResult result = BootstrapTest.NoBreak(BuiltIn.Mean, Nile, options: Runs.Seeded(9_999));
        double[] rows = TestData.Values("nileBreak.rows", "changes.json");

        Assert.Equal(rows[1], result.Row);
        Close.To([rows[0], rows[2]], [result.RowInterval().Lower, result.RowInterval().Upper], 0, absolute: 2);
        Close.To(TestData.Values("nileBreak.means", "changes.json"), [result.Before, result.After], 1e-12);
        Assert.InRange(result.PValue, 0, 0.005);
        Assert.Empty(result.Warnings);
    }

    [Theory]
    [InlineData(10, true)]
    [InlineData(4, true)]
    [InlineData(1, false)]
    [InlineData(40, false)]
    public void ALargeStepTooNearTheEndIsPointedOut(int last, bool isWarned)
    {
        double[] x = [.. TestData.Ar1(200, 0, seed: 2).Select((value, t) => t < 200 - last ? value : value + 20)];
        IEnumerable<int> rows = BootstrapTest
            .NoBreak(BuiltIn.Mean, x, options: Runs.Seeded(99))
            .Cautions.Where(warning => warning.Finding.Contains("too near an end", StringComparison.Ordinal))
            .SelectMany(warning => warning.Rows);

        Assert.Equal(isWarned ? [200 - last] : [], rows);
    }

    [Fact]
    public void TheSizeOfAStepIsThatOfThePlainFormula()
    {
        double[] x = [.. TestData.Ar1(57, 0, seed: 2).Select((value, t) => t < 45 ? value : 3 * value)];
        double[] squares = [.. x.Select(value => Math.Pow(value - x.Average(), 2))];
        double expected = Enumerable
            .Range(5, 48)
            .Max(k =>
            {
                double welch = ((squares[..k].Average() / k) + (squares[k..].Average() / (57 - k))) / squares.Average();
                return Math.Abs(x[..k].Average() - x[k..].Average()) / Math.Sqrt(Math.Max(welch, (1.0 / k) + (1.0 / (57 - k))));
            });

        Close.To(expected, Change.Step.Fit(x).Fit.Size, 1e-12);
    }

    [Fact]
    public void TheLawOfThePlaceHasItsKnownQuantiles()
    {
        Close.To(0.5, BreakDate.TailOfPlace(0), 1e-12);
        Close.To([0.05, 0.025], [BreakDate.TailOfPlace(7.687), BreakDate.TailOfPlace(11.033)], 1e-3);
    }

    [Theory]
    [InlineData(200, 5)]
    [InlineData(200, 1e6)]
    [InlineData(5_003, 5)]
    public void ALargeBreakDoesNotPassForMemory(int rows, double height)
    {
        double[] noise = TestData.Ar1(rows, 0.5, seed: 4);
        double[] x = [.. noise.Select((value, t) => t < rows / 3 ? value : value + height)];
        BreakTestResult result = BootstrapTest.NoBreak(BuiltIn.Mean, x, options: Runs.Seeded());

        Assert.Equal(0.001, result.PValue);
        Assert.True(result.RowInterval().Contains(rows / 3));
        Assert.InRange(result.RowInterval().Width, 0, 10);
        Assert.Empty(result.Cautions.Concat(result.Notes));
    }

    [Fact]
    public void EveryFormOfAMeanGivesTheSameTest()
    {
        BreakTestResult expected = BootstrapTest.NoBreak(BuiltIn.Mean, Nile[20..], options: Runs.Seeded());
        foreach (
            Statistic mean in (Statistic[])
                [Statistic.FromSeries(x => Reductions.Mean(x)), Stats.MeanEquationStatistic([0]), BuiltIn.Mean.Select(Math.Log)]
        )
        {
            BreakTestResult result = BootstrapTest.NoBreak(mean, Nile[20..], options: Runs.Seeded());

            Close.To([expected.Statistic, expected.PValue, expected.Row], [result.Statistic, result.PValue, result.Row], 1e-6);
            Close.To(mean.Evaluate(Nile[(20 + result.Row)..]), result.After, 1e-8);
        }
    }

    [Fact]
    public void AmongSeveralOutputsTheOneThatBreaksIsNamed()
    {
        double[] x = [.. TestData.Ar1(1_500, 0.3, seed: 5).Select((value, t) => t < 900 ? value : 2 * value)];
        var both = VectorStatistic.Of(("Level", Statistic.FromSeries(x => Reductions.Mean(x))), ("Spread", BuiltIn.StandardDeviation));
        BreakTestResult result = BootstrapTest.NoBreak(both, x, options: Runs.Seeded());

        Assert.Equal(("Spread", true), (result.Output, result.RowInterval().Contains(900)));
        Assert.InRange(result.PValue, 0, 0.01);
        Close.To(BuiltIn.StandardDeviation.Evaluate(x[..result.Row]), result.Before, 1e-10);
    }

    [Fact]
    public void ACoefficientBreaksByItself()
    {
        double[] x = TestData.Ar1(300, 0.3, seed: 6);
        double[] y = [.. TestData.Ar1(300, 0.3, seed: 7).Select((error, t) => error + (t < 120 ? x[t] : 2.5 * x[t]))];
        var fit = OlsRegression.Fit(x, y);
        BreakTestResult result = BootstrapTest.NoBreak(fit, options: Runs.Seeded());

        Assert.Equal(("x[0]", true), (result.Output, result.RowInterval().Contains(120)));
        Assert.InRange(result.PValue, 0, 0.01);
        Close.To(OlsRegression.Fit(x.AsSpan(result.Row), y.AsSpan(result.Row)).Coefficients[1], result.After, 1e-9);
        Assert.Equal("Intercept", BootstrapTest.NoBreak(fit, "Intercept", options: Runs.Seeded()).Output);
        Refusal.Says("The fit has Intercept, x[0]", () => BootstrapTest.NoBreak(fit, "x"));

        y[250] = 1e6;
        BreakTestResult robust = BootstrapTest.NoBreak(MMRegression.Fit(x, y), "x[0]", options: Runs.Seeded());
        Assert.InRange(robust.PValue, 0, 0.01);
        Assert.True(robust.RowInterval().Contains(120));
    }

    [Fact]
    public void RowsAreTheUsersWhereThereAreGaps()
    {
        double[] x =
        [
            .. TestData.Ar1(100, 0, seed: 8).Select((value, t) => t is < 5 or (>= 40 and < 50) ? double.NaN : value + (t < 45 ? 0 : 100)),
        ];
        BreakTestResult result = BootstrapTest.NoBreak(BuiltIn.Mean, Series.WithGaps(x), options: Runs.Seeded());

        Assert.Equal((50, new Interval(40, 50)), (result.Row, result.RowInterval()));
        Assert.Contains(result.Cautions, warning => warning.Kind == WarningKind.Gaps);
    }

    [Fact]
    public void SeasonalBlocksTakeTheSeasonsOut()
    {
        double[] x = [.. TestData.Ar1(240, 0, seed: 9).Select((value, t) => value + (t < 100 ? 0 : 3) + (50 * Math.Sin(Math.PI * t / 6)))];
        BreakTestResult result = BootstrapTest.NoBreak(BuiltIn.Mean, x, Scheme.SeasonalBlock(12), Runs.Seeded());

        Assert.Equal((0.001, true), (result.PValue, result.RowInterval().Contains(100)));
        Assert.Contains(BootstrapTest.NoBreak(BuiltIn.Mean, x, options: Runs.Seeded()).Cautions, warning =>
            warning.Kind == WarningKind.RemainingSeasons
        );
    }

    [Fact]
    public void WithNoBreakTheIntervalSpansTheSeries()
    {
        BreakTestResult constant = BootstrapTest.NoBreak(BuiltIn.Median, new double[40], options: Runs.Seeded());

        Assert.Equal((1, new Interval(1, 39)), (constant.PValue, constant.RowInterval()));
        Assert.Equal(WarningKind.NoVariation, Assert.Single(constant.Cautions).Kind);
    }

    [Fact]
    public void ADriftAndASecondBreakAreNamed()
    {
        Assert.Contains("NoTrend", Assert.Single(Doubts(t => 0.03 * t), warning => warning.Kind == WarningKind.NotStationary).Advice);
        Assert.InRange(
            Assert.Single(Doubts(t => t is > 60 and < 200 ? 4 : 0), warning => warning.Kind == WarningKind.Shift).Rows[0],
            55,
            65
        );

        static IReadOnlyList<Warning> Doubts(Func<int, double> level) =>
            BootstrapTest
                .NoBreak(BuiltIn.Mean, TestData.Ar1(300, 0, seed: 10).Select((x, t) => x + level(t)).ToArray(), options: Runs.Seeded(99))
                .Cautions;
    }

    [Fact]
    public void BadInputIsRefusedWithItsCause()
    {
        Refusal.Says("needs at least 20", () => BootstrapTest.NoBreak(BuiltIn.Mean, Nile[..19]));
        Refusal.Says("order of the rows", () => BootstrapTest.NoBreak(BuiltIn.MaxDrawdown, TestData.DaxLogReturns[..200]));
        Refusal.Says("no order in time", () => BootstrapTest.NoBreak(BuiltIn.Mean, Nile, Scheme.Clusters(Nile.Select((_, t) => t / 10))));
        Refusal.Says("cannot pass the 100 windows", () => BootstrapTest.NoBreak(BuiltIn.Mean, Nile, Scheme.CircularBlock(101)));
    }
}
