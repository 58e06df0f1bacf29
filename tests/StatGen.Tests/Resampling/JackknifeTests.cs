using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using static StatGen.Tests.Runs;

namespace StatGen.Tests;

public class JackknifeTests
{
    private static readonly double[] X = TestData.Ar1(12, 0, 1);

    [Fact]
    public void DeletingOneGivesStudentsIntervalForAMean()
    {
        double error = X.StandardDeviation() / Math.Sqrt(12);

        JackknifeResult result = BuiltIn.Mean.Jackknife(X, Deletion.One());

        Close.To(error, result.StandardError, 1e-12);
        Close.To(X.Mean() + (error * StudentT.InvCDF(0, 1, 11, 0.975)), result.Interval(0.95).Upper, 1e-9);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(9)]
    public void AllSubsetsGiveTheUnbiasedVarianceAndTheMeansStandardError(int d)
    {
        JackknifeResult variance = BuiltIn.Variance.Jackknife(X, Deletion.Subsets(d)),
            mean = BuiltIn.Mean.Jackknife(X, Deletion.Subsets(d));

        Assert.Equal(MathNet.Numerics.Combinatorics.Combinations(12, d), mean.Replicates.Length);
        Assert.Null(mean.Seed);
        Close.To(X.Variance(), variance.CorrectedEstimate, 1e-12);
        Close.To(X.StandardDeviation() / Math.Sqrt(12), mean.StandardError, 1e-12);
    }

    [Fact]
    public void TheHistogramOfSampledSubsetsIsNearlyNormalForAMean()
    {
        double[] x = TestData.Ar1(400, 0, 2);
        double error = x.StandardDeviation() / 20;

        JackknifeResult result = BuiltIn.Mean.Jackknife(x, Deletion.Subsets(100), Seeded(20_000));

        Assert.Equal(1, result.Seed);
        Close.To(
            [0.1587, 0.5, 0.9772],
            [result.Cdf(x.Mean() - error), result.Cdf(x.Mean()), result.Cdf(x.Mean() + (2 * error))],
            0,
            absolute: 4 * 0.5 / Math.Sqrt(20_000)
        );
    }

    [Fact]
    public void APlainMeanHasNoBias() =>
        Assert.All([Deletion.One(), Deletion.MovingBlock(10), Deletion.TaperedBlock(10), Deletion.MovingBlock(100)], deletion =>
            Close.To(0, BuiltIn.Mean.Jackknife(TestData.Sunspots, deletion).Bias, 0, 1e-11)
        );

    /// <summary>The bias of the plug-in variance is minus the variance of the mean, whatever the dependence.</summary>
    [Fact]
    public void TheBiasOfAVarianceIsMinusTheVarianceOfTheMean()
    {
        double[] x = TestData.Ar1(5_000, 0.6, 1);

        Assert.All([Deletion.MovingBlock(20), Deletion.TaperedBlock(20)], deletion =>
            Close.To(-BuiltIn.Mean.Jackknife(x, deletion).Variance, BuiltIn.Variance.Jackknife(x, deletion).Bias, 0.005)
        );
    }

    [Fact]
    public void ATaperFollowsKunschsFormula()
    {
        double[] x = TestData.Sunspots,
            taper = [.. Enumerable.Range(0, 10).Select(t => Math.Min(1, Math.Min(t + 0.5, 9.5 - t) / 4.3))];
        double kept = 120 - taper.Sum();
        double[] replicates =
        [
            .. Enumerable.Range(0, 111).Select(start => (x.Sum() - taper.Select((weight, t) => weight * x[start + t]).Sum()) / kept),
        ];

        JackknifeResult result = BuiltIn.Mean.Jackknife(x, Deletion.TaperedBlock(10));

        Close.To(replicates, result.Replicates.Span, 1e-13);
        Close.To(kept * kept / taper.Sum(weight => weight * weight) * replicates.PopulationVariance() / 120, result.Variance, 1e-10);
    }

    [Fact]
    public void SubsamplingAtTheRightRateServesAMaximum()
    {
        // n (1 - max) of uniform values is exponential, so the upper end lies about 3.69 / n above the estimate.
        var stream = new RandomStream(1, 0);
        double[] x = [.. Enumerable.Range(0, 20_000).Select(_ => stream.NextDouble())];

        SubsampleResult result = BuiltIn.Quantile(1).Subsample(x, Subsamples.Random(50).WithRate(n => n), Seeded(9_999));

        Close.To(-Math.Log(0.025) / 20_000, result.Interval().Upper - result.Estimate, 0.2);
        Assert.InRange(result.Interval().Lower, result.Estimate, 1);
    }

    [Fact]
    public void ASubsamplingIntervalReflectsScaledQuantiles()
    {
        double[] x = TestData.Sunspots,
            roots = [.. Enumerable.Range(0, 106).Select(start => Math.Sqrt(15) * (x[start..(start + 15)].Mean() - x.Mean()))];

        Interval interval = BuiltIn.Mean.Subsample(x, Subsamples.Overlapping(15)).Interval(0.9);

        Close.To(x.Mean() - (roots.QuantileCustom(0.95, QuantileDefinition.R6) / Math.Sqrt(120)), interval.Lower, 1e-12);
        Close.To(x.Mean() - (roots.QuantileCustom(0.05, QuantileDefinition.R6) / Math.Sqrt(120)), interval.Upper, 1e-12);
    }

    [Fact]
    public void WhatCannotWorkIsRefusedOrWarnedOf()
    {
        AssertRefuses("length", "leaves none", () => BuiltIn.Mean.Jackknife(X, Deletion.MovingBlock(12)));
        AssertRefuses("d", "leaves none", () => BuiltIn.Mean.Jackknife(X, Deletion.Subsets(13)));
        AssertRefuses("series", "leaves none", () => BuiltIn.Mean.Jackknife([1.0], Deletion.One()));
        AssertRefuses("length", "must be shorter", () => BuiltIn.Mean.Subsample(X, Subsamples.Overlapping(12)));
        AssertRefuses("rate", "grow with n", () => BuiltIn.Mean.Subsample(X, Subsamples.Overlapping(3).WithRate(n => 1 / n)));
        BuiltIn.Median.Jackknife(X, Deletion.One()).AssertWarns("wrong standard error for a quantile");
        BuiltIn.Mean.Subsample(X, Subsamples.Disjoint(5)).AssertWarns("last 2 of the 12 windows");
    }
}
