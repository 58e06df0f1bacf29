using static StatGen.Tests.Runs;

namespace StatGen.Tests;

public class InfluenceTests
{
    /// <summary>The influence of a window is the slope of the statistic in that window's weight.</summary>
    [Theory]
    [InlineData("one sum")]
    [InlineData("block sums")]
    [InlineData("wide table")]
    [InlineData("inlined")]
    [InlineData("helper")]
    [InlineData("equation")]
    public void MatchesTheSlopeInEachWeight(string lowering)
    {
        BoundStatistic statistic = Stats.ByLowering[lowering].Bind(TestData.Ar1(40, 0.5, 1));
        int n = statistic.Windows.Count;

        for (int window = 0; window < n; window++)
        {
            double[] up = Weighing(window, 1.001),
                down = Weighing(window, 0.999);
            Close.To(
                [.. up.Zip(down, (a, b) => n * (a - b) / 0.002)],
                [.. statistic.Influence.Select(series => series[window])],
                1e-5,
                1e-5
            );
        }

        double[] Weighing(int window, double weight) =>
            statistic
                .CreateDirectEvaluator(
                    Resample.Weighted(statistic.Windows, [.. Enumerable.Range(0, n).Select(i => i == window ? weight : 1)])
                )
                .EvaluateOnce(statistic.Outputs);
    }

    /// <summary>For Lag1 the influence has a closed form: the regressor times the residual, over the regressor's variance.</summary>
    [Theory]
    [InlineData("circular")]
    [InlineData("stationary")]
    [InlineData("iid")]
    public void AReplicatesStandardErrorComesFromItsOwnBlocks(string scheme)
    {
        double[] x = TestData.Sunspots;
        var run = new BootstrapRun(Stats.Lag1Statistic.Definition.Bind(x), SchemeOf(scheme, 9), Seeded(20));
        Calibration calibration = run.Execute()[0].Calibration;
        Sampler sampler = run.Plan.CreateSampler();

        foreach ((int replicate, int[] windows) in PlainResamples.Indices(run.Plan, 1, 20).Index())
        {
            double meanA = windows.Average(t => x[t]),
                meanB = windows.Average(t => x[t + 1]),
                variance = windows.Average(t => Math.Pow(x[t] - meanA, 2));
            double slope = windows.Average(t => (x[t] - meanA) * (x[t + 1] - meanB)) / variance;
            var influence = new Queue<double>(
                windows.Select(t => (x[t] - meanA) * (x[t + 1] - meanB - (slope * (x[t] - meanA))) / variance)
            );
            var stream = new RandomStream(1, replicate);
            sampler.Draw(replicate, ref stream);
            double squares = sampler
                .Resample.Lengths.Take(sampler.Resample.RunCount)
                .Sum(length => Math.Pow(Enumerable.Range(0, length).Sum(_ => influence.Dequeue()), 2));

            Close.To(Math.Sqrt(squares) / windows.Length, calibration.StandardErrors(0).Replicates[replicate], 1e-5);
        }
    }
}
