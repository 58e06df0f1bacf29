using static StatGen.Tests.Runs;

namespace StatGen.Tests;

/// <summary>The influence of conditions, ranks and pairs, and what a result says where they run out of windows.</summary>
public sealed class VerbIntervalTests
{
    private static readonly double[] X = TestData.DaxLogReturns[..400];
    private static readonly double[] Y = [.. X.Zip(TestData.Ar1(400, 0, 2), (x, noise) => Math.Round(x + (0.01 * noise), 3))];

    [Theory]
    [InlineData("spearman", 0.01)]
    [InlineData("auc", 0.01)]
    [InlineData("ranks in a kernel", 0.01)]
    [InlineData("kendall", 1e-4)]
    [InlineData("gini", 1e-4)]
    [InlineData("any pairs", 1e-4)]
    [InlineData("subset", 1e-4)]
    public void TheInfluenceIsTheSlopeInEachWindowsWeight(string name, double tolerance)
    {
        const double Step = 1e-4;
        (Statistic statistic, Series series) = name switch
        {
            "spearman" => (BuiltIn.Spearman, Series.FromColumns(X, Y)),
            "auc" => (BuiltIn.Auc, Series.FromColumns(X, [.. Y.Select(y => y > 0.005 ? 1.0 : 0)])),
            "kendall" => (BuiltIn.Kendall, Series.FromColumns(X, Y)),
            "gini" => (BuiltIn.Gini, (Series)TestData.Column("latencies.csv", 0)[..400]),
            "ranks in a kernel" => (VerbStats.LMomentStatistic, (Series)X),
            "any pairs" => (VerbStats.LopsidedStatistic, (Series)X[..60]),
            _ => (VerbStats.UpperMeanStatistic, (Series)X),
        };
        BoundStatistic bound = statistic.Definition.Bind(series);
        double[] slopes = [.. Enumerable.Range(0, series.Rows).Select(row => series.Rows * (At(row, Step) - At(row, -Step)) / (2 * Step))];

        Assert.InRange(Miss(slopes, bound.Influence[0]), 0, tolerance);

        double At(int row, double step)
        {
            double[] weights = [.. Enumerable.Range(0, series.Rows).Select(other => other == row ? 1 + step : 1)];
            return bound.CreateDirectEvaluator(Resample.Weighted(bound.Windows, weights)).EvaluateOnce(1)[0];
        }
    }

    /// <summary>The sum above a rank is a tail's, whose influence is how far a value passes the edge.</summary>
    [Fact]
    public void AStepInTheRanksMovesItsEdge()
    {
        double[] x = [.. TestData.Ar1(2000, 0, 3).Select(value => value + 2)];
        double edge = BuiltIn.Quantile(0.7).Evaluate(x);
        double[] excess = [.. x.Select(value => Math.Max(0, value - edge))];
        double mean = excess.Average();

        Assert.InRange(
            Miss([.. excess.Select(value => value - mean)], VerbStats.TopShareStatistic.Definition.Bind(x).Influence[0]),
            0,
            0.4
        );
    }

    [Fact]
    public void ASubsetHasTheErrorOfItsOwnRows()
    {
        double[] x = TestData.Ar1(4000, 0, 4);
        double[] label = [.. TestData.Ar1(4000, 0, 5).Select(value => value - 0.5)];
        double[] members = [.. x.Where((_, row) => label[row] > 0)];
        VectorBootstrapResult result = VerbStats.WhenUpStatistic.Bootstrap(Series.FromColumns(x, label), Scheme.Iid(), Seeded(99));

        Close.To(BuiltIn.Mean.Bootstrap(members, Scheme.Iid(), Seeded(99)).AdjustedStandardError, result[0].AdjustedStandardError, 0.01);
        Close.To(
            BuiltIn.Quantile(0.3).Bootstrap(members, Scheme.Iid(), Seeded(99)).AdjustedStandardError,
            result[1].AdjustedStandardError,
            0.01
        );
        Close.To(1 / Math.Sqrt(members.Length), result[2].AdjustedStandardError, 0.05);
    }

    [Fact]
    public void AnEmptySubsetFailsItsReplicateAndSaysSo()
    {
        double[] x = [.. Enumerable.Range(0, 100).Select(row => row is 20 or 70 ? row : -1.0)];
        BootstrapResult result = VerbStats.UpperMeanStatistic.Bootstrap(x, Scheme.Iid(), Seeded(200));

        Assert.Equal(Scheme.Iid().Draw(x, Seeded(200)).Count(drawn => drawn.Values.Max() < 0), result.FailedReplicates);
        result.AssertWarns("a subset that holds 2 window(s)");
    }

    [Fact]
    public void AShareOfNoEventsHasTheRuleOfThree()
    {
        double[] independent = TestData.Ar1(1000, 0, 1);
        BootstrapResult none = BuiltIn.ShareAbove(50).Bootstrap(independent, Seeded(99));
        BootstrapResult all = BuiltIn.ShareAbove(-50).Bootstrap(independent, Seeded(99));
        BootstrapResult dependent = BuiltIn.ShareAbove(50).Bootstrap(TestData.Ar1(1000, 0.8, 1), Seeded(99));

        Assert.Equal(0, none.Interval(0.95).Lower);
        Close.To(3.69 / 1000, none.Interval(0.95).Upper, 0.01);
        Close.To(3.0 / 1000, none.Interval(0.95, Alternative.Less).Upper, 0.01);
        Close.To(0.05, none.PValue(3.0 / 1000, Alternative.Less), 0.01);
        Close.To([1 - none.Interval(0.95).Upper, 1], [all.Interval(0.95).Lower, all.Interval(0.95).Upper], 1e-12);
        Close.To(1000 * 0.2 / 1.8, dependent.EffectiveSize, 0.25);
        Close.To(3 / dependent.EffectiveSize, dependent.Interval(0.95, Alternative.Less).Upper, 0.02);
        none.AssertWarns("never holds in the data");
    }

    [Fact]
    public void TheRuleOfThreeFollowsASubsetAndOnlyTheOutputThatUsesIt()
    {
        double[] x = TestData.Ar1(1000, 0, 1);
        VectorBootstrapResult result = VerbStats.RareStatistic.Bootstrap(x, Seeded(99));

        Close.To(300.0 / x.Count(value => value > 0), result["Percent"].Interval(0.95, Alternative.Less).Upper, 0.01);
        Assert.Equal(0, result["Constant"].Interval(0.95).Width);
    }

    [Fact]
    public void FunctionsAndTablesKeepTheRuleOfThreeAndTheCauseOfFailures()
    {
        double[] x = TestData.Ar1(1000, 0, 1);
        VectorStatistic both = VectorStatistic.Of(("Mean", BuiltIn.Mean), ("Late", BuiltIn.ShareAbove(50)));
        double[] twoPositive = [.. Enumerable.Range(0, 100).Select(row => row is 20 or 70 ? row : -1.0)];

        Close.To(3.0 / 1000, both.Bootstrap(x, Seeded(99))["Late"].Interval(0.95, Alternative.Less).Upper, 0.01);
        Close.To(0.3, both.Select(values => 100 * values["Late"]).Bootstrap(x, Seeded(99)).Interval(0.95, Alternative.Less).Upper, 0.01);
        VerbStats.UpperMeanStatistic.Select(Math.Sqrt).Bootstrap(twoPositive, Scheme.Iid(), Seeded(200)).AssertWarns("holds 2 window(s)");
    }

    /// <summary>None of 20 against 50 of 980. Fisher's exact test gives p = 0.62, and the exact upper end of the first is 0.168.</summary>
    [Fact]
    public void ADifferenceOfRatesAllowsForAGroupWithNoEvents()
    {
        var series = Series.FromColumns(
            [.. Enumerable.Range(0, 1000).Select(row => row % 20 == 0 ? 1.0 : 0)],
            [.. Enumerable.Range(0, 1000).Select(row => row % 50 == 7 ? 1.0 : 0)]
        );
        BootstrapResult result = VerbStats.RateGapStatistic.Bootstrap(series, Scheme.Iid(), Seeded());

        Close.To(0.168 - (50.0 / 980), result.Interval().Upper, 0.02);
        Assert.InRange(result.Interval().Lower, -0.07, -0.06);
        Assert.InRange(result.PValue(0), 0.5, 0.8);
        Close.To(0.05, result.PValue(result.Interval().Upper), 1e-6);
    }

    [Fact]
    public void ATableSaysWhichOutputAWarningIsAbout()
    {
        VectorStatistic both = VectorStatistic.Of(("Mean", BuiltIn.Mean), ("Late", BuiltIn.ShareAbove(50)));

        Assert.EndsWith("This is about Late.", Assert.Single(both.Bootstrap(TestData.Ar1(1000, 0, 1), Seeded(99)).Warnings));
    }

    [Fact]
    public void TheJackknifeOfADrawdownWarns()
    {
        BuiltIn.MaxDrawdown.Jackknife(TestData.DaxLogReturns).AssertWarns("Most deletions leave");
        Assert.DoesNotContain(BuiltIn.Median.Jackknife(TestData.Ar1(400, 0.5, 1)).Cautions, warning =>
            warning.Kind == WarningKind.UnsuitedMethod
        );
    }

    /// <summary>Over a tenth of the replicates fail, so those that remain are no evidence that the share is small.</summary>
    [Fact]
    public void AShareOfASubsetThatIsOftenEmptyHasNoInterval()
    {
        double[] x = [.. Enumerable.Range(0, 100).Select(row => row == 20 ? 1 : -1.0)];
        BootstrapResult result = VerbStats.RareStatistic.Bootstrap(x, Scheme.Iid(), Seeded(200))["Percent"];

        Assert.Equal(double.NaN, result.Interval(0.95).Upper);
        result.AssertWarns("no default interval");
    }

    private static double Miss(double[] expected, double[] actual) =>
        Math.Sqrt(expected.Zip(actual, (a, b) => (a - b) * (a - b)).Sum() / expected.Sum(a => a * a));
}
