using MathNet.Numerics.Statistics;
using static StatGen.Tests.Runs;

namespace StatGen.Tests;

public class MonteCarloErrorTests
{
    /// <summary>The spread of an end that does not depend on the replicates at all.</summary>
    private const double Rounding = 1e-12;

    /// <summary>A standard deviation over 300 seeds is itself good to about 4%.</summary>
    [Fact]
    public void ErrorsMatchTheSpreadOverSeeds()
    {
        BootstrapResult[] runs =
        [
            .. Enumerable
                .Range(0, 300)
                .Select(seed =>
                    Stats.Lag1Statistic.Bootstrap(TestData.Sunspots, Scheme.CircularBlock(10), new() { Seed = seed, Replicates = 1_999 })
                ),
        ];

        Close.To(runs.Select(run => run.StandardError).StandardDeviation(), runs.Average(run => run.MonteCarloError), 0.16);
        Assert.All(Enum.GetValues<IntervalMethod>(), method =>
        {
            Close.To(
                runs.Select(run => run.Interval(0.9, method).Lower).StandardDeviation(),
                runs.Average(run => run.IntervalMonteCarloError(0.9, method).Lower),
                0.16,
                Rounding
            );
            Close.To(
                runs.Select(run => run.Interval(0.9, method).Upper).StandardDeviation(),
                runs.Average(run => run.IntervalMonteCarloError(0.9, method).Upper),
                0.16,
                Rounding
            );
        });
    }

    [Fact]
    public void DrawingGoesOnUntilThePrecisionIsMet()
    {
        BootstrapResult result = BuiltIn.Mean.Bootstrap(TestData.Sunspots, Scheme.CircularBlock(10), Seeded(100) with { Precision = 0.01 });
        BootstrapResult plain = BuiltIn.Mean.Bootstrap(TestData.Sunspots, Scheme.CircularBlock(10), Seeded(result.Replicates.Length));

        // For normal replicates the standard error alone needs 1.96^2 / (2 * 0.01^2) of them.
        Assert.InRange(result.Replicates.Length, 19_000, 400_000);
        Assert.InRange(1.96 * result.IntervalMonteCarloError().Upper, 0, 0.01 * result.Interval().Width / 2);
        Assert.Equal(plain.Replicates.Span, result.Replicates.Span);
        Assert.Equal(plain.Interval(), result.Interval());
    }

    [Fact]
    public void AConstantSeriesNeedsNoMore() =>
        Assert.Equal(999, BuiltIn.Mean.Bootstrap([7.0, 7, 7], Seeded(999) with { Precision = 1e-6 }).Replicates.Length);
}
