using MathNet.Numerics;
using MathNet.Numerics.Statistics;
using static StatGen.Tests.Runs;

namespace StatGen.Tests;

/// <summary>The built-in statistics against Math.NET and plain sums, and shapes that are chosen at run time.</summary>
public partial class BuiltInTests
{
    private static readonly double[] Dax = TestData.DaxLogReturns;
    private static readonly double[] Other = [.. Dax.Zip(Dax.Reverse(), (today, mirrored) => (0.7 * today) + mirrored + 0.001)];

    [Fact]
    public void SkewnessAndKurtosisTakeTheDivisorN()
    {
        Close.To(Dax.PopulationSkewness(), BuiltIn.Skewness.Evaluate(Dax), 1e-12);
        Close.To(Dax.PopulationKurtosis(), BuiltIn.ExcessKurtosis.Evaluate(Dax), 1e-12);
    }

    [Fact]
    public void SortinosDownsideCountsEveryPeriod() =>
        Close.To(0.25 / Math.Sqrt((4 + 1) / 4.0), BuiltIn.SortinoRatio(target: 1).Evaluate([-1, 0, 2, 4]), 1e-15);

    [Fact]
    public void BetaIsTheSlopeOfTheSecondColumnOnTheFirst() =>
        Close.To(Fit.Line(Dax, Other).B, BuiltIn.Beta.Evaluate(Series.FromColumns(Dax, Other)), 1e-12);

    [Fact]
    public void TheSharpeDifferenceIsTheFirstLessTheSecond() =>
        Close.To(
            (Dax.Mean() / Dax.PopulationStandardDeviation()) - (Other.Mean() / Other.PopulationStandardDeviation()),
            BuiltIn.SharpeDifference.Evaluate(Series.FromColumns(Dax, Other)),
            1e-12
        );

    [Fact]
    public void ACorrelogramHoldsPearsonsCorrelationAtEachLag()
    {
        double[] x = TestData.Sunspots;

        OutputList<double> lags = BuiltIn.Correlogram(3).Evaluate(x);

        Assert.Equal(["Lag1", "Lag2", "Lag3"], lags.Names);
        Close.To([.. Enumerable.Range(1, 3).Select(lag => Correlation.Pearson(x[..^3], x[lag..^(3 - lag)]))], [.. lags], 1e-12);
        Assert.InRange(BuiltIn.Correlogram(1).Evaluate([.. Enumerable.Range(0, 98).Select(t => Math.Sin(t * t)), 8, 24])[0], -1, 1);
        AssertRefuses("maxLag", "from 1", () => BuiltIn.Correlogram(0));
    }

    [Fact]
    public void ColumnsAndNamesCanBeChosenAtRunTime()
    {
        VectorStatistic shares = SharesStatistic.WithColumns(3).WithOutputs(3).WithOutputNames("a", "b", "c");
        Series x = Series.FromColumns([1, 3], [2, 4], [4, 6]);

        Close.To([0.6, 0.9, 1.5], [.. shares.Evaluate(x)], 1e-15);
        Assert.Equal(1.5, shares.Bootstrap(x, Scheme.Iid(), Seeded(20))["c"].Estimate);
        Assert.Equal(["Shares[0]", "Shares[1]"], shares.WithOutputs(2).Evaluate(x).Names);
    }

    [Fact]
    public void WrongShapesAreRefusedWithTheirCause()
    {
        AssertRefuses("columns", "at least 1", () => SharesStatistic.WithColumns(0));
        AssertRefuses("columns", "takes a span", () => Stats.MidrangeStatistic.WithColumns(2));
        AssertRefuses("columns", "is defined for 1", () => BuiltIn.Mean.WithColumns(2));
        AssertRefuses("series", "WithColumns", () => SharesStatistic.Evaluate(Series.FromColumns(Dax, Other)));
        AssertRefuses("names", "Call WithOutputs first", () => SharesStatistic.WithOutputNames("a", "b"));
        AssertRefuses("names", "repeats \"a\"", () => SharesStatistic.WithOutputs(2).WithOutputNames("a", "a"));
        AssertRefuses("names", "is empty", () => SharesStatistic.WithOutputNames(" "));
    }

    [Statistic]
    private static void Shares(Empirical f, Span<double> result)
    {
        for (int column = 0; column < result.Length; column++)
        {
            result[column] = f.Mean(x => x[0, column] * x.Columns) / 10;
        }
    }
}
