using MathNet.Numerics.Distributions;
using static StatGen.Tests.Runs;

namespace StatGen.Tests;

public partial class SimultaneousTests
{
    private static readonly Series Independent = Series.FromColumns(
        TestData.Ar1(400, 0, 1),
        TestData.Ar1(400, 0, 2),
        TestData.Ar1(400, 0, 3)
    );

    /// <summary>The critical values of the largest of three equally correlated normals, by integrating over their common part.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    [InlineData(0.9)]
    public void TheLevelOfEachOutputIsThatOfTheLargestNormal(double correlation)
    {
        const int Count = 100_000;
        (double shared, double own) = (Math.Sqrt(correlation), Math.Sqrt(1 - correlation));
        double[] common = TestData.Ar1(Count, 0, 9);
        double[][] outputs =
        [
            .. Enumerable
                .Range(0, 3)
                .Select(seed => common.Zip(TestData.Ar1(Count, 0, seed), (a, b) => (shared * a) + (own * b)).ToArray()),
        ];

        double z = Normal.InvCDF(0, 1, (1 + new Multiplicity(outputs).LevelOfEach(0.95)) / 2);

        double held = MathNet.Numerics.Integrate.OnClosedInterval(
            c => Normal.PDF(0, 1, c) * Math.Pow(Normal.CDF(shared * c, own, z) - Normal.CDF(shared * c, own, -z), 3),
            -8,
            8
        );
        Close.To(0.95, held, 0, absolute: 0.0015);
    }

    [Fact]
    public void CopiesOfOneOutputCostNothing()
    {
        double[] x = TestData.Ar1(400, 0.3, 1);

        VectorBootstrapResult copies = MeansStatistic.Bootstrap(Series.FromColumns(x, x, x), Seeded());

        Close.To(copies[0].Interval().Width, copies.SimultaneousIntervals()[0].Width, 1e-6);
    }

    [Fact]
    public void TheJointPValueInvertsTheBand()
    {
        Check(MeansStatistic.Bootstrap(Independent, Seeded()), 1e-6);
        Check(MeansStatistic.Jackknife(Independent), 1e-6);

        // Its ends are read from a few hundred replicates, so its p-values step.
        Check(MeansStatistic.Subsample(Independent), 0.02);

        static void Check<T>(VectorResult<T> result, double tolerance)
            where T : ResamplingResult
        {
            IReadOnlyList<Interval> band = result.SimultaneousIntervals(0.9);

            Assert.All(band.Zip(result), pair => Assert.True(pair.First.Width > pair.Second.Interval(0.9).Width));
            Close.To(0.1, result.JointPValue(result[0].Estimate, band[1].Upper, result[2].Estimate), 0, tolerance);
            Assert.InRange(result.JointPValue([.. result.Select(output => output.Estimate)]), 0.9, 1);
        }
    }

    [Fact]
    public void AJointPValueNeedsAValueForEachOutput()
    {
        VectorBootstrapResult result = MeansStatistic.Bootstrap(Independent, Seeded(99));

        AssertRefuses("values", "there are 3 outputs", () => result.JointPValue(0, 0));
        Assert.Equal(0.01, result.JointPValue(0, 0, 50));
    }

    [Statistic(Columns = 3)]
    private static (double, double, double) Means(Empirical f) => (f.Mean(x => x[0, 0]), f.Mean(x => x[0, 1]), f.Mean(x => x[0, 2]));
}
