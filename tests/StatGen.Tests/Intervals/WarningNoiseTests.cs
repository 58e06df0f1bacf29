using MathNet.Numerics.LinearAlgebra;
using StatGen.Models;
using static StatGen.Tests.Runs;

namespace StatGen.Tests;

/// <summary>An output hears only what is its own, a vector says it once, and the advice fits.</summary>
public partial class WarningNoiseTests
{
    private const int Rows = 600;

    private static readonly double[] Noise = TestData.Ar1(Rows, 0, 1);

    [Theory]
    [InlineData(3)]
    [InlineData(40)]
    public void AThinTailGoesToItsOwnQuantileAndNamesIt(int outputs)
    {
        VectorBootstrapResult result = MediansAndATailStatistic.WithOutputs(outputs).Bootstrap(Noise, Seeded(199));

        result[0].AssertWarns("the quantile at 0.999");
        Assert.All(result.Skip(1), median => Assert.Empty(median.Remarks));
    }

    [Fact]
    public void ADominantWindowGoesToTheOutputsOfItsColumn()
    {
        double[] spiked = [.. TestData.Ar1(Rows, 0, 2).Select((value, row) => row == 77 ? 100 : value)];
        VectorBootstrapResult result = MeansStatistic
            .WithColumns(2)
            .WithOutputs(2)
            .Bootstrap(Series.FromColumns(Noise, spiked), Seeded(199));

        Assert.Empty(result[0].Remarks);
        result[1].AssertWarns(WarningKind.DominantValues);
    }

    [Fact]
    public void AColumnThatHardlyCountsMayWander()
    {
        double walk = 0;
        double[] rate = [.. TestData.Ar1(Rows, 0, 2).Select(step => walk += step / 500)];
        double[] flag = [.. Noise.Select((_, row) => row < 200 ? 0.0 : 1)];

        Assert.Empty(ExcessSharpeStatistic.Bootstrap(Series.FromColumns(Noise, rate), Seeded(199)).Remarks);
        Assert.Empty(GapBetweenGroupsStatistic.Bootstrap(Series.FromColumns(Noise, flag), Seeded(199)).Remarks);
        ExcessSharpeStatistic
            .Bootstrap(Series.FromColumns(Noise, [.. rate.Select(value => 500 * value)]), Seeded(199))
            .AssertWarns(WarningKind.NotStationary);
    }

    [Fact]
    public void ADailyCycleIsNoRandomWalk()
    {
        double[] week = [.. TestData.Ar1(7 * 288, 0, 1).Select((value, t) => Math.Sin(2 * Math.PI * t / 288) + (0.02 * value))];

        Assert.DoesNotContain(BuiltIn.Mean.Bootstrap(week, Seeded(199)).Cautions, warning => warning.Kind == WarningKind.NotStationary);
    }

    [Fact]
    public void ASeasonDoesNotHideATrend() =>
        BuiltIn
            .Mean.Bootstrap([.. Enumerable.Range(0, 240).Select(t => (0.1 * t) + (3 * Math.Sin(t * Math.PI / 6)))], Seeded(199))
            .AssertWarns(WarningKind.NotStationary);

    [Fact]
    public void LogarithmsAreAdvisedOnlyWhereTheyExistAndWouldHelp()
    {
        double[] skewed = [.. TestData.Ar1(300, 0.9, 1).Select(value => Math.Exp(0.5 * value))];

        BuiltIn.Skewness.Bootstrap(skewed, Seeded()).AssertWarns("logarithms");
        Assert.All(
            [
                BuiltIn.Skewness.Bootstrap([.. skewed.Select(value => value - 1)], Seeded()),
                BuiltIn.Quantile(0.95).Bootstrap(skewed, Seeded()),
            ],
            result => Assert.DoesNotContain(result.Remarks, remark => remark.Message.Contains("logarithms", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void EqualReplicatesAreBlamedOnWhatCausesThem()
    {
        BuiltIn.Median.Bootstrap([.. Noise.Select(value => Math.Round(value / 2))], Seeded(199)).AssertWarns("The data varies");
        BuiltIn.MaxDrawdown.Bootstrap([.. Noise.Select(value => 2 * value)], Seeded(199)).AssertWarns("in percent");
        BuiltIn.Mean.Bootstrap(new double[Rows], Seeded(199)).AssertWarns("a chance of 0.005");
        BuiltIn.Mean.Bootstrap(Noise, Scheme.CircularBlock(Rows), Seeded(199)).AssertWarns("as long as the series");
    }

    [Fact]
    public void AVectorSaysEachThingOnceAndNamesWhomItConcerns()
    {
        double[][] columns =
        [
            .. Enumerable
                .Range(0, 8)
                .Select(column => TestData.Ar1(Rows, 0, column).Select((value, row) => value + (row / 50.0)).ToArray()),
        ];
        VectorBootstrapResult result = MeansStatistic.WithColumns(8).WithOutputs(8).Bootstrap(Series.FromColumns(columns), Seeded(199));

        Assert.All(result, own => own.AssertWarns(WarningKind.NotStationary));
        Assert.Equal(Enumerable.Range(0, 8), Assert.Single(result.Cautions, warning => warning.Kind == WarningKind.NotStationary).Columns);
        Assert.Equal(result.Cautions.Count, result.Cautions.DistinctBy(warning => warning.Kind).Count());
        Assert.Equal(result.Cautions, result.Summarize().Cautions);
    }

    [Fact]
    public void ATrendThroughAStrongSeasonIsToldToModelIt()
    {
        double[] time = [.. Enumerable.Range(0, 240).Select(t => (double)t)];
        double[] seasonal = [.. time.Select((t, row) => (5 * Math.Sin(2 * Math.PI * t / 12)) + Noise[row])];

        OlsRegression.Fit(time, seasonal).Bootstrap(options: Seeded(199))[1].AssertWarns("repeats every 12 rows");
        Assert.Empty(OlsRegression.Fit(time, Noise.AsSpan(0, 240)).Bootstrap(options: Seeded(199)).Cautions);
    }

    [Fact]
    public void AnOutputWhoseReplicatesAllFailHasNoInterval()
    {
        double[] x = [.. Noise.Take(100)];
        var onlyOnTheData = Statistic.FromSeries(values => values.SequenceEqual(x) ? 1 : double.NaN);

        Assert.True(double.IsNaN(onlyOnTheData.Bootstrap(x, Seeded(99)).Interval().Width));
    }

    [Fact]
    public void TwoClustersThatMustBothBeDrawnGiveNoVerdict()
    {
        var x = CreateMatrix.DenseOfColumnArrays<double>([0, 0, 0, 1, 1, 1], [1, 5, 2, 3, 1, 7]);
        var y = CreateVector.Dense<double>([1, 2, 4, 2, 5, 3]);
        BootstrapResult treated = OlsRegression.Fit(x, y).Bootstrap(Scheme.Clusters([0, 0, 0, 1, 1, 1]), Seeded())[1];

        Assert.Equal([double.NaN, double.NaN], [treated.PValue(), treated.Interval().Width]);
    }

    [Statistic]
    private static void MediansAndATail(Empirical f, Span<double> result)
    {
        for (int output = 0; output < result.Length; output++)
        {
            result[output] = f.Quantile(x => x[0], output == 0 ? 0.999 : 0.5 + (output / 1_000.0));
        }
    }

    [Statistic]
    private static void Means(Empirical f, Span<double> result)
    {
        for (int column = 0; column < result.Length; column++)
        {
            result[column] = f.Mean(x => x[0, column]);
        }
    }

    [Statistic(Columns = 2)]
    private static double ExcessSharpe(Empirical f) => f.Mean(x => x[0, 0] - x[0, 1]) / Math.Sqrt(f.Variance(x => x[0, 0] - x[0, 1]));

    [Statistic(Columns = 2)]
    private static double GapBetweenGroups(Empirical f) =>
        (f.Mean(x => x[0, 0] * x[0, 1]) / f.Mean(x => x[0, 1])) - (f.Mean(x => x[0, 0] * (1 - x[0, 1])) / f.Mean(x => 1 - x[0, 1]));
}
