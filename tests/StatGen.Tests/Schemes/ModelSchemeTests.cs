using MathNet.Numerics.Distributions;
using StatGen.Models;
using static StatGen.Tests.ModelData;

namespace StatGen.Tests;

/// <summary>Each scheme draws what its definition says, and gets known answers.</summary>
public class ModelSchemeTests
{
    private static readonly ResamplingOptions Options = new() { Seed = 1, Replicates = 2000 };

    [Fact]
    public void SchemesForDependentDataRecoverTheLongRunVariance()
    {
        // ((1 + theta) / (1 - phi))^2. The data's own error is about 4% under a model and 5% with blocks, and the replicates add 5%.
        const double LongRunVariance = 1.4 * 1.4 / (0.5 * 0.5);
        double[] x = Arma(30_000, [0.5], [0.4], seed: 1);
        Scheme[] schemes =
        [
            Scheme.Autoregressive(6),
            Scheme.Arma(1, 1),
            Scheme.Sieve(),
            Scheme.Wild(6),
            Scheme.MatchedBlock(50),
            Scheme.MissingValueBlock(50, 1),
        ];
        Assert.All(schemes, scheme =>
            Close.To(LongRunVariance, x.Length * BuiltIn.Mean.Bootstrap(x, scheme, Options with { Replicates = 800 }).Variance, 0.2)
        );
        Close.To(LongRunVariance, 10_000 * BuiltIn.Mean.Jackknife(x[..10_000], Deletion.MissingValueBlock(30)).Variance, 0.2);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ResidualSchemesHaveTheirModelsLongRunVariance(bool smoothed)
    {
        double[] x = Arma(500, [0.5], [0.4], seed: 2);
        ArmaModel model = ArmaModel.Fit(x, 1, 1);
        double gain = (1 + model.MaCoefficients[0]) / (1 - model.ArCoefficients[0]);
        Close.To(
            model.InnovationVariance * gain * gain,
            500 * BuiltIn.Mean.Bootstrap(x, Scheme.Arma(1, 1, smoothed: smoothed), Options).Variance,
            0.1
        );
    }

    [Fact]
    public void TheSieveOfTwoColumnsCarriesOneColumnsEffectOnTheOther()
    {
        // y[t] = x[t - 1] + noise, so the mean of y - x varies as that of the noise alone.
        double[] x = TestData.Ar1(2001, 0.8, seed: 1),
            y = [.. x[..^1].Zip(Normals(2000, 2), (lagged, noise) => lagged + noise)];
        BootstrapResult result = ColumnStatistics.GapStatistic.Bootstrap(
            Series.FromColumns(x[1..], y),
            Scheme.Sieve(),
            Options with
            {
                Replicates = 1000,
            }
        );
        Close.To(1, 2000 * result.Variance, 0.2);
    }

    [Theory]
    [InlineData(WildWeights.Mammen)]
    [InlineData(WildWeights.Rademacher)]
    [InlineData(WildWeights.Normal)]
    public void UnderChangingVarianceOnlyTheWildSchemeIsRight(WildWeights weights)
    {
        // The variance of the slope is (1 - phi^2) / n times E[s^4] / E[s^2]^2, for shocks of standard deviation s.
        const int Rows = 4000;
        double[] x = [.. Normals(Rows, 1).Select((shock, t) => shock * (t < Rows / 5 ? 5 : 1))];
        LagPolynomial.Recurse([0.5], x, 1);
        double constantVariance = Math.Sqrt(0.75 / Rows),
            truth = constantVariance * Math.Sqrt((0.2 * 625) + 0.8) / ((0.2 * 25) + 0.8);
        Close.To(truth, Error(Scheme.Wild(1, weights)), 0.15);
        Close.To(constantVariance, Error(Scheme.Autoregressive(1)), 0.15);

        double Error(Scheme scheme) => BuiltIn.Autocorrelation(1).Bootstrap(x, scheme, Options with { Replicates = 500 }).StandardError;
    }

    [Fact]
    public void WildResidualsStayAtTheirOwnTime()
    {
        double[][] resamples = Resamples([0, 2, -2], Scheme.Wild(0, WildWeights.Rademacher), 100);
        Assert.All(resamples, x => Assert.Equal([0, 2, 2], x.Select(Math.Abs)));
        Assert.Equal(4, resamples.DistinctBy(x => (x[1], x[2])).Count());
    }

    [Fact]
    public void MammenWeightsHaveMomentsZeroOneOne()
    {
        double[] signs = [.. Enumerable.Range(0, 200).Select(t => t % 2 == 0 ? 1.0 : -1)];
        double[] weights = [.. Resamples(signs, Scheme.Wild(0), 500).SelectMany(x => x.Zip(signs, (value, sign) => value * sign))];
        Close.To([0, 1, 1], [.. Enumerable.Range(1, 3).Select(power => weights.Average(weight => Math.Pow(weight, power)))], 0, 0.025);
    }

    [Theory]
    [InlineData(SeriesStart.Observed, 1)]
    [InlineData(SeriesStart.RandomBlock, 11)]
    [InlineData(SeriesStart.BurnIn, 0)]
    public void SeriesStartAsAskedAndRunOnRescaledResiduals(SeriesStart start, int observedStarts)
    {
        double[] data = TestData.Sunspots[..12];
        ArModel model = ArModel.Fit(data, 2, ArMethod.LeastSquares);
        double[] pool = [.. model.Residuals.ToArray().Select(residual => residual * Math.Sqrt(10 / 8.0))];
        double[][] resamples = Resamples(data, Scheme.Autoregressive(2, start: start), 300);
        int[] sources =
        [
            .. resamples.Select(x =>
                Enumerable.Range(0, 11).FirstOrDefault(t => Math.Abs(x[0] - data[t]) + Math.Abs(x[1] - data[t + 1]) < 1e-9, -1)
            ),
        ];
        Assert.Equal(observedStarts, sources.Where(source => source >= 0).Distinct().Count());
        Assert.All(resamples, x => Assert.All(Enumerable.Range(2, 10), t =>
            {
                double mean = data.Average(),
                    shock = x[t] - mean - (model.Coefficients[0] * (x[t - 1] - mean)) - (model.Coefficients[1] * (x[t - 2] - mean));
                Assert.Contains(pool, residual => Math.Abs(residual - shock) < 1e-9);
            }));
    }

    [Fact]
    public void BiasIsTakenFromTheModelsOwnValue()
    {
        // Under N(0, 4) the variance with divisor n has the value 4 and the bias -4 / n, whatever the data were.
        double[] x = Normals(20, 1);
        BootstrapResult variance = BuiltIn.Variance.Bootstrap(x, Scheme.Parametric(random => new Normal(0, 2, random)), Options);
        Close.To(4, variance.Centre, 0.03);
        Close.To(-4.0 / 20, variance.Bias, 0.15);
        Assert.True(variance.Interval(0.5).Contains(variance.Estimate));

        // The slope of an AR(1) has the bias -(1 + 3 phi) / n (Kendall, 1954).
        double[] series = TestData.Ar1(200, 0.6, seed: 1);
        double phi = ArModel.Fit(series, 1).Coefficients[0];
        BootstrapResult slope = BuiltIn.Autocorrelation(1).Bootstrap(series, Scheme.Sieve(1), Options);
        Assert.Equal(phi, slope.Centre, 0.005);
        Close.To(-(1 + (3 * phi)) / 200, slope.Bias, 0.2);
        Assert.Equal(0, BuiltIn.Mean.Bootstrap(series, Scheme.Sieve(1), Options).Bias, 1e-12);
    }

    [Fact]
    public void AModelAtOddsWithTheDataIsWarnedOf()
    {
        foreach (Statistic mean in new[] { BuiltIn.Mean, Statistic.FromSeries(x => Reductions.Mean(x)) })
        {
            BootstrapResult result = mean.Bootstrap(TestData.Sunspots, Scheme.Parametric(random => new Normal(0, 1, random)), Options);
            Assert.Equal(0, result.Centre, 0.01);
            Assert.True(result.Interval(0.5).Contains(result.Estimate));
            Warned("does not reproduce", result.Warnings);
        }
    }

    [Fact]
    public void AnExplosiveRegressionGivesWayToYuleWalker() =>
        Warned("come from the stationary Yule-Walker fit", BuiltIn.Mean.Bootstrap(Explosive, Scheme.Autoregressive(1), Options).Warnings);

    [Fact]
    public void SmoothingKeepsMeanAndVarianceAndAddsNewValues()
    {
        double[] data = [1, 2, 4, 8, 16],
            drawn = [.. Resamples(data, Scheme.Smoothed(0.5), 8000).SelectMany(x => x)];
        Close.To([Reductions.Mean(data), Reductions.Variance(data)], [Reductions.Mean(drawn), Reductions.Variance(drawn)], 0.025);
        Assert.Equal(drawn.Length, drawn.Distinct().Count());

        // R's bw.nrd0(sunspots) over the standard deviation.
        Assert.Equal(
            Scheme.Smoothed(Math.Round(Value("relativeBandwidth"), 3)),
            BuiltIn.Median.Bootstrap(TestData.Sunspots, Scheme.Smoothed(), Options).Scheme
        );
    }

    [Fact]
    public void TheKernelRegressionIsTheWeightedMeanOfTheOtherPoints()
    {
        double[] x = TestData.Sunspots[..^1],
            y = TestData.Sunspots[1..];
        double width = 0.3 * Math.Sqrt(Reductions.Variance(x));
        double[] expected =
        [
            .. x.Select(
                (point, i) =>
                {
                    double[] weights = [.. x.Select((other, j) => i == j ? 0 : Normal.PDF(point, width, other))];
                    return Reductions.Dot(weights, y) / weights.Sum();
                }
            ),
        ];
        Close.To(expected, KernelRegression.Fit([x], [y], 0.3)[0], 1e-10);
    }

    [Fact]
    public void TheNonparametricSchemeHoldsTheLagsFixed()
    {
        double[] x = TestData.Ar1(1000, 0.6, seed: 1);
        Assert.Equal(
            0,
            BuiltIn.Mean.WithDimension(2).Bootstrap(x, Scheme.Nonparametric(1), Options with { Replicates = 10 }).StandardError,
            1e-15
        );
        Close.To(
            Math.Sqrt((1 - 0.36) / 1000),
            BuiltIn.Autocorrelation(1).Bootstrap(x, Scheme.Nonparametric(1), Options).StandardError,
            0.12
        );
    }

    [Fact]
    public void MatchedBlocksFollowValuesNearInRankAndDrawAllWindowsAlike()
    {
        double[] ranks = [.. Enumerable.Range(0, 30).Select(t => t * 7 % 30.0)];
        double[][] resamples = Resamples(ranks, Scheme.MatchedBlock(4, neighbours: 2), 3000);
        double[] misses =
        [
            .. resamples.SelectMany(x => Enumerable.Range(1, 7).Select(block => ((x[4 * block] + 23) % 30) - x[(4 * block) - 1])),
        ];
        Assert.Equal([-2, -1, 0, 1, 2], misses.Distinct().Order());
        Assert.All(resamples.SelectMany(x => x).CountBy(value => value), count => Close.To(3000, count.Value, 0.1));
    }

    [Fact]
    public void MissingValueBlocksAreJoinedByTheConditionalMean()
    {
        double[] data = TestData.Sunspots[..40];
        ArModel model = ArModel.Fit(data, 3);
        int[] missing = [.. Enumerable.Range(0, 40).Where(row => row % 4 >= 2)];
        Assert.All(Resamples(data, Scheme.MissingValueBlock(2, 2, order: 3), 5), x =>
        {
            Assert.All(Enumerable.Range(0, 10), block => Assert.Contains((x[4 * block], x[(4 * block) + 1]), data.Zip(data[1..])));
            Close.To(RecursionTests.ConditionalMean([.. model.Coefficients], model.Mean, x, missing), x, 1e-9);
        });
    }

    /// <summary>The series that a span statistic is shown, after the data itself.</summary>
    private static double[][] Resamples(double[] data, Scheme scheme, int count)
    {
        List<double[]> seen = [];
        Statistic
            .FromSeries(x =>
            {
                seen.Add(x.ToArray());
                return 0;
            })
            .Bootstrap(
                data,
                scheme,
                new()
                {
                    Seed = 1,
                    Replicates = count,
                    MaxDegreeOfParallelism = 1,
                }
            );
        Assert.Equal(count + 1, seen.Count);
        return [.. seen.Skip(1)];
    }
}

internal static partial class ColumnStatistics
{
    [Statistic(Columns = 2)]
    public static double Gap(Empirical f) => f.Mean(x => x[0, 1] - x[0, 0]);
}
