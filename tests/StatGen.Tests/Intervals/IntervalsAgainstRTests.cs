using static StatGen.Tests.Runs;

namespace StatGen.Tests;

/// <summary>boot.ci was given the replicates of these two runs, which tests/reference/replicates.csv holds.</summary>
public class IntervalsAgainstRTests
{
    [Theory]
    [InlineData("iid", 0)]
    [InlineData("circular", 1)]
    public void EndsEqualThoseOfBootCi(string scheme, int column)
    {
        var run = new BootstrapRun(Stats.Lag1Statistic.Definition.Bind(TestData.Sunspots), SchemeOf(scheme, 10), Seeded(999));
        BootstrapResult result = run.Execute()[0];
        double[] sorted = [.. result.Replicates.ToArray().Order()];

        Close.To(TestData.Column("replicates.csv", column), result.Replicates.Span, 1e-11);
        Close.To(TestData.Value($"intervals.{scheme}.acceleration", "core.json"), result.Calibration.Acceleration(0), 1e-8);
        Assert.All([IntervalMethod.Percentile, IntervalMethod.Basic, IntervalMethod.Normal], method =>
            Close.To(FromR($"{method}"), Ends(method), 1e-10)
        );

        // Between two neighbouring replicates R interpolates on the normal scale and StatGen linearly. R prints its ranks to 0.01.
        foreach ((double rank, double theirs, double ours) in FromR("bcaRanks").Zip(FromR("BCa"), Ends(IntervalMethod.BCa)))
        {
            double below = sorted[(int)rank - 1],
                gap = sorted[(int)rank] - below;
            Close.To(below + (rank % 1 * gap), ours, 0, absolute: 0.005 * gap);
            Close.To(theirs, ours, 0, absolute: 0.01 * gap);
        }

        double[] FromR(string name) => TestData.Values($"intervals.{scheme}.{name}", "core.json");

        double[] Ends(IntervalMethod method) => [result.Interval(0.9, method).Lower, result.Interval(0.9, method).Upper];
    }
}
