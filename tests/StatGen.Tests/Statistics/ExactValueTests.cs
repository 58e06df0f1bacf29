using StatGen.Studies;
using static StatGen.Tests.Runs;

namespace StatGen.Tests;

/// <summary>A table must not change a value that the method as written gets exactly, since a user's code may branch on it.</summary>
public partial class ExactValueTests
{
    /// <summary>Gains, then a constant stretch, then losses, with a few values of each sign elsewhere.</summary>
    private static readonly double[] Stretches =
    [
        .. Enumerable
            .Range(0, 60)
            .Select(t =>
                t switch
                {
                    < 22 => 1.1 + Math.Sin(t * t),
                    < 44 => 0.3,
                    _ => Math.Sin(t * t) - 0.7,
                }
            ),
    ];

    public static TheoryData<string> Layouts => [.. SchemeNames, "tapered", "jackknife", "subsamples", "subsets"];

    [Fact]
    public void ASubsampleWithNoLossHasNoDownside()
    {
        Series x = RandomProcess.Ar([0.0]).Simulate(60, 89);

        SubsampleResult result = SortinoStatistic.Subsample(x, Seeded());

        Assert.Contains(0, result.Replicates.ToArray());
        Close.To(0.377, result.StandardError, 0, absolute: 0.0005);
    }

    [Theory]
    [MemberData(nameof(Layouts))]
    public void ExactValuesAreThoseOfTheMethodAsWritten(string layout)
    {
        var asWritten = new VectorStatistic(
            ExactsStatistic.Definition with
            {
                Form = ((EmpiricalForm)ExactsStatistic.Definition.Form).AsWritten(),
            }
        );

        double[][] expected = ReplicatesOf(asWritten, layout);

        Assert.All(expected, replicates => Assert.Equal([0, 1], replicates.Distinct().Order()));
        Assert.Equal(expected, ReplicatesOf(ExactsStatistic, layout));
    }

    /// <summary>0.2 and -0.2 have a constant square, 0 has an infinite logarithm, and whole numbers can have a whole mean.</summary>
    [Theory]
    [InlineData(0, 0.1)]
    [InlineData(1, 1)]
    [InlineData(2, 1)]
    public void PolynomialsAndInfinitiesAreThoseOfTheMethodAsWritten(int output, double unit)
    {
        double[] x = [.. Enumerable.Range(0, 40).Select(t => unit * (Math.Floor(3 * Math.Sin(t * t)) + (t == 7 ? 0.1 : 0)))];
        StatisticDefinition lowered = CornersStatistic.Definition;
        var asWritten = new VectorStatistic(lowered with { Form = ((EmpiricalForm)lowered.Form).AsWritten() });

        double[] expected = ReplicatesOf(asWritten);

        Assert.Equal([0, 1], expected.Distinct().Order());
        Assert.Equal(expected, ReplicatesOf(CornersStatistic));

        double[] ReplicatesOf(VectorStatistic statistic) =>
            statistic.Subsample(x, Subsamples.Random(3), Seeded(3000))[output].Replicates.ToArray();
    }

    [Fact]
    public void AShareIsItsCountOverTheSize()
    {
        double[] x = [.. Enumerable.Range(0, 10).Select(t => t < 7 ? 1.0 : 0)];

        Assert.All(BuiltIn.Mean.Bootstrap(x, Scheme.Iid(), Seeded()).Replicates.ToArray(), share =>
            Assert.Equal(Math.Round(share, 1), share)
        );
        Assert.Equal(0.3, BuiltIn.Mean.Evaluate([1, 0, 0, 0, 0, 1, 0, 0, 0, 1]));
    }

    [Theory]
    [InlineData("circular")]
    [InlineData("stationary")]
    public void ABranchThatIsNotTakenChangesNothing(string scheme)
    {
        double[] x = [.. TestData.Sunspots];
        Assert.Contains(0, x);

        Interval expected = BuiltIn.Mean.Bootstrap(x, SchemeOf(scheme, 10), Seeded()).Interval(0.95, IntervalMethod.Studentized);
        Interval actual = LevelStatistic(useLog: false)
            .Bootstrap(x, SchemeOf(scheme, 10), Seeded())
            .Interval(0.95, IntervalMethod.Studentized);

        Close.To([expected.Lower, expected.Upper], [actual.Lower, actual.Upper], 1e-9);
    }

    private static double[][] ReplicatesOf(VectorStatistic statistic, string layout)
    {
        ResamplingOptions small = Seeded(3000) with { ResampleSize = 6 };
        IEnumerable<ResamplingResult> results = layout switch
        {
            "tapered" => statistic.Bootstrap(Stretches, Scheme.TaperedBlock(3), small),
            "jackknife" => statistic.Jackknife(Stretches, Deletion.Subsets(57), Seeded(3000)),
            "subsamples" => statistic.Subsample(Stretches, Subsamples.Overlapping(6)),
            "subsets" => statistic.Subsample(Stretches, Subsamples.Random(3), Seeded(3000)),
            _ => statistic.Bootstrap(Stretches, SchemeOf(layout, 4), small),
        };
        return [.. results.Select(result => result.Replicates.ToArray())];
    }

    [Statistic]
    private static double Sortino(Empirical f)
    {
        double downside = f.Mean(x => x[0] < 0 ? x[0] * x[0] : 0);
        return downside == 0 ? 0 : f.Mean(x => x[0]) / Math.Sqrt(downside);
    }

    [Statistic]
    private static double Level(Empirical f, bool useLog) => useLog ? f.Mean(x => Math.Log(x[0])) : f.Mean(x => x[0]);

    [Statistic(Outputs = 3)]
    private static void Corners(Empirical f, Span<double> result)
    {
        double zero = f.Mean(x => x[0] > 10 ? 1 : 0);
        result[0] = f.Mean(x => Math.Pow(x[0] - zero, 2)) == 0.2 * 0.2 ? 1 : 0;
        result[1] = double.IsNaN(f.Covariance(x => Math.Log(Math.Abs(x[0])), x => x[0] - 3)) ? 1 : 0;
        double mean = f.Mean(x => x[0]);
        result[2] = f.Mean(x => Math.Pow(x[0] - mean, 4)) == 2.0 / 3 ? 1 : 0;
    }

    [Statistic(Outputs = 7)]
    private static void Exacts(Empirical f, Span<double> result)
    {
        result[0] = f.Mean(x => x[0] > 0.3 ? 0 : x[0] - 0.3 + (x[0] * x[0]) - 0.09) == 0 ? 1 : 0;
        result[1] = f.Mean(x => x[0] > 0 ? 1 : 0) == 1 ? 1 : 0;
        result[2] = f.Mean(x => x[0] > 0 ? 0.1 : x[0]) == 0.1 ? 1 : 0;
        result[3] = f.Variance(x => x[0]) == 0 ? 1 : 0;
        result[4] = f.Covariance(x => Math.Min(x[0], 0), x => x[0]) == 0 ? 1 : 0;
        result[5] = f.Mean(x => Math.Max(x[0], 0)) / f.Mean(x => Math.Abs(x[0])) == 1 ? 1 : 0;
        result[6] = f.Variance(x => x[0]) == f.Variance(x => Math.Abs(x[0])) ? 1 : 0;
    }
}
