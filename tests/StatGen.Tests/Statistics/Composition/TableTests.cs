using static StatGen.Tests.Runs;

namespace StatGen.Tests;

public class TableTests
{
    private static readonly double[] Dax = TestData.DaxLogReturns;

    private static readonly (string Name, Statistic Statistic)[] Forms =
    [
        ("sharpe", BuiltIn.SharpeRatio()),
        ("tail", BuiltIn.Quantile(0.002)),
        ("fall", BuiltIn.MaxDrawdown),
        ("huber", Equations.HuberLocationStatistic([0], 0.01)),
        ("lag", BuiltIn.Autocorrelation(2)),
    ];

    private static readonly VectorStatistic Pair = VectorStatistic.Of(("mean", BuiltIn.Mean), ("spread", BuiltIn.StandardDeviation));

    [Theory]
    [InlineData("circular")]
    [InlineData("stationary")]
    [InlineData("iid")]
    [InlineData("model")]
    [InlineData("clusters")]
    public void EachOutputIsWhatItsStatisticGivesAlone(string name)
    {
        Scheme scheme = name switch
        {
            "model" => Scheme.Autoregressive(1),
            "clusters" => Scheme.Clusters(Dax.Select((_, row) => row / 45)),
            _ => SchemeOf(name, 12),
        };

        VectorBootstrapResult table = VectorStatistic.Of(Forms).Bootstrap(Dax, scheme, Seeded(199) with { MaxDegreeOfParallelism = 1 });

        foreach ((string output, Statistic statistic) in Forms)
        {
            BootstrapResult alone = statistic.Bootstrap(Dax, scheme, Seeded(199));
            Assert.Equal(alone.Replicates.Span, table[output].Replicates.Span);
            Assert.Equal((alone.Estimate, alone.Interval()), (table[output].Estimate, table[output].Interval()));
            Assert.Equal(alone.Remarks.Select(each => each.Kind), table[output].Remarks.Select(each => each.Kind));
        }

        Assert.NotEmpty(table["tail"].Cautions);
        Assert.All(Forms, form => Assert.Contains(form.Name, table.ToString()));
    }

    [Fact]
    public void TheReplicatesTakeTheLongestLengthAndEachErrorItsOwn()
    {
        BootstrapResult mean = BuiltIn.Mean.Bootstrap(Dax, Seeded()),
            fall = BuiltIn.MaxDrawdown.Bootstrap(Dax, Seeded());

        VectorBootstrapResult table = VectorStatistic.Of(("mean", BuiltIn.Mean), ("fall", BuiltIn.MaxDrawdown)).Bootstrap(Dax, Seeded());

        Assert.True(mean.BlockLength < fall.BlockLength);
        Assert.Equal((fall.Scheme, fall.Scheme), (table[0].Scheme, table[1].Scheme));
        Assert.Equal(mean.AdjustedStandardError, table[0].AdjustedStandardError);
    }

    [Fact]
    public void TheOutputsVaryTogetherAsThoseOfOneMethodDo()
    {
        var written = VectorStatistic.FromWindows(
            (f, result) => (result[0], result[1]) = (f.Mean(x => x[0]), Math.Sqrt(f.Variance(x => x[0]))),
            "mean",
            "spread"
        );

        Close.To(written.Bootstrap(Dax, Seeded(199)).Covariance[0, 1], Pair.Bootstrap(Dax, Seeded(199)).Covariance[0, 1], 1e-8);
        Close.To(written.Jackknife(Dax).Covariance[0, 1], Pair.Jackknife(Dax).Covariance[0, 1], 1e-8);
        Close.To(written.Subsample(Dax).Covariance[0, 1], Pair.Subsample(Dax).Covariance[0, 1], 1e-8);
    }

    [Fact]
    public void OutputsOnOtherWindowsHaveNoCovarianceAndCountAsIndependent()
    {
        var table = VectorStatistic.Of(("all", BuiltIn.Mean), ("most", BuiltIn.Mean.WithDimension(2)));

        VectorBootstrapResult results = table.Bootstrap(Dax, Seeded());

        Assert.Contains("different windows", Assert.Throws<InvalidOperationException>(() => results.Covariance).Message);
        Close.To(results[0].Interval(Math.Sqrt(0.95)).Upper, results.SimultaneousIntervals()[0].Upper, 1e-6);
        AssertRefuses("statistic", "WithDimension", () => table.Select(v => v[0] - v[1]));
        Assert.Equal(0, table.WithDimension(2).Select(v => v[0] - v[1]).Evaluate(Dax));
    }

    [Fact]
    public void APrecisionIsMetByAllInOneRunWhoseProgressRises()
    {
        var progress = new Recorder();

        VectorBootstrapResult table = Pair.Bootstrap(Dax, Seeded() with { Precision = 0.05, Progress = progress });

        Assert.True(table[0].Replicates.Length > 999);
        Assert.Equal(table[0].Replicates.Length, table[1].Replicates.Length);
        Assert.Equal(progress.Order(), progress);
        Assert.Equal(1, progress[^1]);
    }

    [Fact]
    public void BadTablesAreRefused()
    {
        AssertRefuses("statistics", "from 1", () => VectorStatistic.Of());
        AssertRefuses("names", "repeats", () => VectorStatistic.Of(("a", BuiltIn.Mean), ("a", BuiltIn.Median)));
        AssertRefuses("statistics", "same Columns", () => VectorStatistic.Of(("a", BuiltIn.Mean), ("b", BuiltIn.Beta)));
        AssertRefuses("statistics", "same Stride", () => VectorStatistic.Of(("a", BuiltIn.Mean), ("b", BuiltIn.Mean.WithStride(2))));
        Assert.Throws<ArgumentNullException>("statistics", () => VectorStatistic.Of(("a", null!)));
    }

    private sealed class Recorder : List<double>, IProgress<double>
    {
        public void Report(double value) => Add(value);
    }
}
