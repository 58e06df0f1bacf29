using MathNet.Numerics.Statistics;
using StatGen.Studies;
using static StatGen.Tests.Runs;

namespace StatGen.Tests;

/// <summary>The default interval does not depend on how the statistic is written.</summary>
public partial class OneRuleTests
{
    private static readonly double[] Dax = TestData.DaxLogReturns;

    /// <summary>Normal, skewed and clustered series in turn.</summary>
    private static IEnumerable<double[]> Samples(int count, int rows = 300) =>
        Enumerable
            .Range(0, count)
            .Select(seed =>
                (seed % 3) switch
                {
                    0 => TestData.Ar1(rows, 0.5, seed),
                    1 => [.. TestData.Ar1(rows, 0.4, seed).Select(value => Math.Exp(0.6 * value) - 1)],
                    _ => RandomProcess.Garch(0.04, 0.08, 0.88).Simulate(rows, seed),
                }
            );

    /// <summary>An end that lies between two of the last replicates is interpolated, each time in its own units.</summary>
    [Fact]
    public void AVarianceItsRootAndItsLogarithmHaveOneInterval() => Assert.All(Samples(30).Append(Dax), x =>
        {
            Interval plain = BuiltIn.Variance.Bootstrap(x, Seeded()).Interval();

            AssertAlike(plain, BuiltIn.StandardDeviation.Bootstrap(x, Seeded()).Interval(), end => end * end, 1e-3);
            AssertAlike(plain, MinusLogVarianceStatistic.Bootstrap(x, Seeded()).Interval(), end => Math.Exp(-end), 1e-3);
        });

    [Fact]
    public void OnASpanAMonotoneChangeMovesNoEndByOverTwoPercent() => Assert.All(Samples(30), x =>
        {
            Interval plain = Statistic.FromSeries(Variance).Bootstrap(x, Seeded()).Interval();

            AssertAlike(
                plain,
                Statistic.FromSeries(values => Math.Log(Variance(values))).Bootstrap(x, Seeded()).Interval(),
                Math.Exp,
                0.02
            );
        });

    /// <summary>With 1,001 rows these quantiles are values of the data. With 1,000 they lie between two of them.</summary>
    [Theory]
    [InlineData(0.05, 1_000, 0.02)]
    [InlineData(0.5, 1_000, 0.02)]
    [InlineData(0.05, 1_001, 1e-3)]
    [InlineData(0.99, 1_001, 1e-3)]
    public void AQuantileFollowsAMonotoneChangeOfItsData(double p, int rows, double share) => Assert.All(Samples(30, rows), x =>
        {
            Interval plain = BuiltIn.Quantile(p).Bootstrap(x, Seeded()).Interval();

            AssertAlike(plain, BuiltIn.Quantile(p).Bootstrap(Array.ConvertAll(x, Math.Exp), Seeded()).Interval(), Math.Log, share);
        });

    [Fact]
    public void RealLatenciesAndTheirLogarithmsHaveOneIntervalForTheirTail()
    {
        double[] x = TestData.Column("latencies.csv", 0);
        Interval plain = BuiltIn.Quantile(0.99).Bootstrap(x, Seeded()).Interval();

        AssertAlike(
            plain,
            BuiltIn.Quantile(0.99).Bootstrap(Array.ConvertAll(x, value => Math.Log(value)), Seeded()).Interval(),
            Math.Exp,
            0.02
        );

        // The level of these timings wanders, so the end passes the p99 of their slowest thousand. Their spikes start at 4,000.
        Assert.InRange(plain.Upper, 2_053, 3_000);
    }

    [Fact]
    public void AShortfallIsAtLeastAsBadAsItsQuantile() => Assert.All(Samples(60).Concat(Dax.Chunk(300).SkipLast(1)), x =>
        {
            Interval quantile = BuiltIn.Quantile(0.05).Bootstrap(x, Seeded()).Interval();
            Interval shortfall = BuiltIn.ExpectedShortfall(0.05).Bootstrap(x, Seeded()).Interval();

            Assert.True(shortfall.Lower <= quantile.Lower + (0.02 * quantile.Width));
            Assert.True(shortfall.Upper <= quantile.Upper + (0.02 * quantile.Width));
        });

    [Fact]
    public void EveryFormOfASharpeRatioHasOneInterval()
    {
        BootstrapResult inVerbs = BuiltIn.SharpeRatio().Bootstrap(Dax, Seeded(4_999));
        BootstrapResult[] others =
        [
            Statistic.FromSeries(Sharpe).Bootstrap(Dax, Seeded(4_999)),
            Records.Bootstrap(Dax, Sharpe, options: Seeded(4_999), outcome: value => value),
            SharpeAndDrawdownStatistic.Bootstrap(Dax, Seeded(4_999))["Sharpe"],
        ];

        Assert.Equal(inVerbs.BlockLength, others[0].BlockLength);
        Assert.All(others, other =>
        {
            AssertAlike(inVerbs.Interval(), other.Interval(), end => end, 0.04);
            Close.To(inVerbs.AdjustedStandardError, other.AdjustedStandardError, 0.05);
            Close.To(inVerbs.EffectiveSize, other.EffectiveSize, 0.3);
        });
    }

    [Fact]
    public void MoreCallsThanCanBeProbedChangeNoMethod()
    {
        double[] x = TestData.Ar1(100, 0.5, 1);
        BootstrapResult many = MeanOfMeansStatistic(2_100).Bootstrap(x, Seeded(199));

        Assert.False(many.Calibration.Diagnosis.Statistic.OffersInfluence);
        AssertAlike(BuiltIn.Mean.Bootstrap(x, Seeded(199)).Interval(), many.Interval(), end => end, 1e-3);
    }

    [Fact]
    public void OmegaFindsAGainAsOftenAsTheMeanDoes()
    {
        double[][] samples =
        [
            .. Enumerable.Range(0, 200).Select(seed => TestData.Ar1(60, 0, seed)).Select(x => x.Select(value => 0.33 + value).ToArray()),
        ];

        Close.To(Power(BuiltIn.Mean, 0), Power(OmegaStatistic, 1), 0, 0.05);
        Assert.InRange(Power(OmegaStatistic, 1), 0.5, 0.8);

        double Power(Statistic statistic, double ofNoGain) =>
            samples.Average(x => statistic.Bootstrap(x, Seeded(499)).Interval().Lower > ofNoGain ? 1 : 0);
    }

    [Fact]
    public void ADrawdownKeepsEndsThatItsReplicatesSupport() => Assert.All(Dax.Chunk(600).SkipLast(1), x =>
        {
            BootstrapResult result = BuiltIn.MaxDrawdown.Bootstrap(x, Seeded());

            Assert.InRange(result.Interval(0.999).Lower, result.Quantile(0), result.Estimate);
            Assert.InRange(result.Interval(0.999).Upper, result.Estimate, result.Quantile(1));
            Assert.True(double.IsNaN(result.EffectiveSize));
        });

    [Fact]
    public void TheBestOfManyAndATrendWarnOfTheirBias()
    {
        Series noise = Series.FromColumns([.. TestData.Ar1(100 * 200, 0, 1).Chunk(200)]);
        double[] trending = [.. TestData.Ar1(60, 0.3, 1).Select((value, t) => value + (0.05 * t))];
        BootstrapResult best = LargestMeanStatistic(100).WithColumns(100).Bootstrap(noise, Seeded());
        BootstrapResult rise = Statistic.FromSeries(x => x[30..].ToArray().Mean() - x[..30].ToArray().Mean()).Bootstrap(trending, Seeded());

        Assert.Contains("Spa", best.Cautions.Single(warning => warning.Kind == WarningKind.LargeBias).Advice, StringComparison.Ordinal);
        Assert.Contains(
            "OlsRegression",
            rise.Cautions.Single(warning => warning.Kind == WarningKind.LargeBias).Advice,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void AQuantileSeldomAsksForMoreReplicates() => Assert.All(Samples(12), x =>
        {
            BootstrapResult result = BuiltIn.Quantile(0.05).Bootstrap(x, Seeded(499));
            Assert.True(result.Interval().Width > 0);
            Assert.DoesNotContain(result.Cautions, warning => warning.Kind == WarningKind.TooFewReplicates);
        });

    /// <summary>The counts are those of R's discoveries. Weight on the largest soon raises the mean faster than the spread.</summary>
    [Fact]
    public void AnEndThatOnlyTheLastReplicateReachesAsksForMore()
    {
        int[] years = [9, 12, 26, 20, 12, 7, 6, 4, 1, 1, 1, 0, 1];
        double[] data = [.. years.SelectMany((times, count) => Enumerable.Repeat((double)count, times))];
        Statistic variation = Statistic.FromSeries(x => Math.Sqrt(Variance(x)) / x.ToArray().Mean());
        BootstrapResult result = variation.Bootstrap(data, Scheme.CircularBlock(10), Seeded());

        Assert.Equal(result.Quantile(1), result.Interval(0.999).Upper);
        Assert.Contains(result.Cautions, warning => warning.Kind == WarningKind.TooFewReplicates);
    }

    [Fact]
    public void ATotalOverUnequalClustersReportsTheErrorOfItsReplicates()
    {
        double[] data = [.. TestData.Ar1(240, 0, 1).Select(value => 50 + value)];
        Scheme clusters = Scheme.Clusters(Enumerable.Range(0, data.Length).Select(row => (int)Math.Sqrt(row)).ToArray());
        BootstrapResult total = TotalStatistic.Bootstrap(data, clusters, Seeded());

        Assert.InRange(total.AdjustedStandardError / total.StandardError, 0.9, 1.3);
    }

    [Fact]
    public void AnInterquartileRangeDoesNotLeanOnTheLargestValues()
    {
        double[] data = [.. TestData.Ar1(200, 0.7, 1).Select(value => Math.Exp(0.45 * value))];

        Assert.DoesNotContain(SpreadStatistic.Bootstrap(data, Seeded()).Cautions, warning => warning.Kind == WarningKind.FewEpisodes);
    }

    /// <summary>The mean of an AR(1) varies as that of n (1 - phi) / (1 + phi) independent values.</summary>
    [Fact]
    public void TheAdjustedErrorAllowsForWhatShortBlocksCut()
    {
        const double Phi = 0.9;
        const int Rows = 50_000;
        BootstrapResult result = BuiltIn.Mean.Bootstrap(TestData.Ar1(Rows, Phi, 1), Scheme.CircularBlock(10), Seeded());
        double spread = TestData.Ar1(Rows, Phi, 1).StandardDeviation();

        Close.To(Rows * (1 - Phi) / (1 + Phi), result.EffectiveSize, 0.1);
        Close.To(spread / Math.Sqrt(result.EffectiveSize), result.AdjustedStandardError, 1e-3);
        Close.To(2 * 1.96 * result.AdjustedStandardError, result.Interval().Width, 0.1);
        Assert.InRange(result.StandardError / result.AdjustedStandardError, 0.5, 0.7);
        Assert.Equal(result.StandardError, result.Summarize().Outputs[0].StandardError);
        Assert.Contains(Digits.Of(result.AdjustedStandardError), result.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void DefaultBlocksLeaveAWideStatisticEnoughDistinctRows() => Assert.All(Enumerable.Range(0, 10), seed =>
        {
            Series returns = Series.FromColumns([.. TestData.Ar1(30 * 120, 0.7, seed).Chunk(120)]);
            Scheme scheme = LargestMeanStatistic(30).WithColumns(30).Bootstrap(returns, Seeded(9)).Scheme;
            Resamples draws = scheme.Draw(returns, Seeded(9_999));

            Assert.InRange(Enumerable.Range(0, draws.Count).Min(index => draws.Rows(index).Distinct().Count()), 31, 120);
        });

    [Fact]
    public void AnExceptionInAReplicateNamesItsResampleAndKeepsItsType()
    {
        double[] x = TestData.SineNoise(50);
        var fussy = Statistic.FromSeries(values => values[0] == x[7] ? throw new ArgumentException("No good.", nameof(values)) : values[0]);
        ResamplingOptions options = Seeded() with { MaxDegreeOfParallelism = 1 };
        int first = Scheme.Iid().Draw(x, options).Index().First(draw => draw.Item[0] == x[7]).Index;

        ArgumentException error = Assert.Throws<ArgumentException>("values", () => fussy.Bootstrap(x, Scheme.Iid(), options));

        Assert.StartsWith(
            $"No good. This came from resample {first} (counted from 0) of Iid() with the seed 1",
            error.Message,
            StringComparison.Ordinal
        );
        Assert.Contains("return NaN", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void TheIntervalsOfManyOutputsCanBeCancelled()
    {
        using var stop = new CancellationTokenSource();
        VectorBootstrapResult result = BuiltIn.Correlogram(5).Bootstrap(Dax, Seeded(199) with { CancellationToken = stop.Token });
        using (result[0].Watch())
        {
            // This stands for a cancellation that comes while the call is under way.
            stop.Cancel();
            Assert.Throws<OperationCanceledException>(() => result.SimultaneousIntervals());
        }

        Assert.Equal(BuiltIn.Correlogram(5).Bootstrap(Dax, Seeded(199)).SimultaneousIntervals(), result.SimultaneousIntervals());
    }

    /// <summary>Each end of the other interval, changed back, lies within a share of the width of the expected one.</summary>
    private static void AssertAlike(Interval expected, Interval other, Func<double, double> back, double share) =>
        Close.To(
            [expected.Lower, expected.Upper],
            [.. ((double[])[back(other.Lower), back(other.Upper)]).Order()],
            0,
            share * expected.Width
        );

    private static double Variance(ReadOnlySpan<double> x) => Reductions.Variance(x);

    private static double Sharpe(ReadOnlySpan<double> x) => Reductions.Mean(x) / Math.Sqrt(Variance(x));

    [Statistic]
    private static double Total(Empirical f) => f.Count * f.Mean(x => x[0]);

    [Statistic]
    private static double Spread(Empirical f) => f.Quantile(x => x[0], 0.75) - f.Quantile(x => x[0], 0.25);

    [Statistic]
    private static double MinusLogVariance(Empirical f) => -Math.Log(f.Variance(x => x[0]));

    [Statistic]
    private static double Omega(Empirical f) => f.Mean(x => Math.Max(x[0], 0)) / f.Mean(x => Math.Max(-x[0], 0));

    [Statistic]
    private static (double Sharpe, double Drawdown) SharpeAndDrawdown(Empirical f)
    {
        (double below, double worst) = (0, 0);
        foreach (Window x in f)
        {
            below = Math.Max(0, below - x[0]);
            worst = Math.Max(worst, below);
        }

        return (f.Mean(x => x[0]) / Math.Sqrt(f.Variance(x => x[0])), worst);
    }

    [Statistic]
    private static double MeanOfMeans(Empirical f, int calls)
    {
        double sum = 0;
        for (int call = 0; call < calls; call++)
        {
            sum += f.Mean(x => x[0]);
        }

        return sum / calls;
    }

    [Statistic]
    private static double LargestMean(Empirical f, int columns)
    {
        double largest = double.NegativeInfinity;
        for (int column = 0; column < columns; column++)
        {
            largest = Math.Max(largest, f.Mean(x => x[0, column]));
        }

        return largest;
    }
}
