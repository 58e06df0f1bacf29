using MathNet.Numerics.Statistics;

namespace StatGen.Tests;

/// <summary>Deleting groups, against the whole jackknife that the tables make affordable for the same statistic.</summary>
public partial class LongJackknifeTests
{
    private static readonly double[] X = TestData.Ar1(30_001, 0.5, 1);

    [Theory]
    [InlineData("one")]
    [InlineData("short")]
    [InlineData("long")]
    [InlineData("tapered")]
    public void ALoopGetsFewReplicatesAndTheSameAnswer(string name)
    {
        Deletion deletion = name switch
        {
            "one" => Deletion.One(),
            "short" => Deletion.MovingBlock(5),
            "long" => Deletion.MovingBlock(200),
            _ => Deletion.TaperedBlock(30),
        };
        JackknifeResult whole = BuiltIn.Variance.Jackknife(X, deletion);

        JackknifeResult grouped = LoopedVarianceStatistic.Jackknife(X, deletion);

        Assert.True(whole.Replicates.Length > 29_000);
        Assert.InRange(grouped.Replicates.Length, 1_000, 2_000);

        // Three times the error that so many groups add.
        Close.To(whole.StandardError, grouped.StandardError, 0.06);
        Close.To(whole.Bias, grouped.Bias, 0, 0.01 * whole.StandardError);
    }

    [Fact]
    public void NoSpikeIsMissedAndNoSeasonLinesUp()
    {
        Statistic mean = Statistic.FromSeries(x => Reductions.Mean(x));
        double[] spiked = [.. X.Select((value, t) => t == 12_345 ? 1e6 : value)];
        double[] seasonal = [.. Enumerable.Range(0, 40_000).Select(t => Math.Sin(2 * Math.PI * t / 100))];

        Close.To(spiked.StandardDeviation() / Math.Sqrt(spiked.Length), mean.Jackknife(spiked, Deletion.One()).StandardError, 1e-3);
        Assert.True(mean.Jackknife(seasonal, Deletion.One()).StandardError < 2 * seasonal.StandardDeviation() / Math.Sqrt(seasonal.Length));
    }

    [Fact]
    public void BcaOfASpanMatchesThatOfTheTables()
    {
        double[] skewed = Array.ConvertAll(X, Math.Exp);
        Scheme scheme = Scheme.CircularBlock(5);

        BootstrapResult grouped = Statistic.FromSeries(x => Reductions.Mean(x)).Bootstrap(skewed, scheme, Runs.Seeded(9));

        Close.To(
            BuiltIn.Mean.Bootstrap(skewed, scheme, Runs.Seeded(9)).Calibration.Acceleration(0),
            grouped.Calibration.Acceleration(0),
            0.4
        );
    }

    /// <summary>The absolute value keeps its kernel off the tables.</summary>
    [Statistic]
    private static double LoopedVariance(Empirical f)
    {
        double mean = f.Mean(x => x[0]);
        return f.Mean(x => Math.Abs((x[0] - mean) * (x[0] - mean)));
    }
}
