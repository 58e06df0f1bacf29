namespace StatGen.Tests;

public sealed class StrataTests
{
    private static readonly (double[] Values, int[] Ids) Data = GroupedData.Shuffled(groups: 3, first: 60, spread: 20);

    public static TheoryData<string> Lowerings => Stats.Lowerings;

    public static TheoryData<string> SchemeNames => Runs.SchemeNames;

    [Theory]
    [MemberData(nameof(Lowerings))]
    public void EveryLoweringMatchesTheMethodAsWritten(string lowering) =>
        GroupedData.AssertSameAsPlain(Stats.ByLowering[lowering], Data.Values, Data.Ids, Scheme.Strata(Data.Ids), Runs.Seeded(30));

    [Theory]
    [MemberData(nameof(SchemeNames))]
    public void EachStratumKeepsItsShare(string within)
    {
        var scheme = Scheme.Strata(Data.Ids, Runs.SchemeOf(within, 7));
        double[] isSecond = [.. Data.Ids.Select(id => id == 1 ? 1.0 : 0)];
        foreach (int times in (int[])[1, 3])
        {
            BootstrapResult total = Stats.TotalStatistic.Bootstrap(isSecond, scheme, Runs.Seeded(50) with { ResampleSize = 183 * times });

            Assert.All(total.Replicates.ToArray(), count => Close.To(61 * times, count, 1e-12));
        }
    }

    [Theory]
    [MemberData(nameof(SchemeNames))]
    public void TheReplicatesOfAMeanAreCentredOnTheCentre(string within)
    {
        BootstrapResult result = BuiltIn.Mean.Bootstrap(
            Data.Values,
            Scheme.Strata(Data.Ids, Runs.SchemeOf(within, 7)),
            Runs.Seeded(20_000)
        );

        Assert.InRange(result.Bias / result.StandardError * Math.Sqrt(20_000), -4, 4);
    }

    [Fact]
    public void TheErrorOfAMeanIsThatWithinTheStrata()
    {
        double[] deviations =
        [
            .. GroupedData.Split(Data.Values, Data.Ids).SelectMany(rows => rows.Select(value => value - rows.Average())),
        ];
        double squares = deviations.Sum(deviation => deviation * deviation);
        double closedForm = Math.Sqrt(squares) / deviations.Length;
        BootstrapResult result = BuiltIn.Mean.Bootstrap(Data.Values, Scheme.Strata(Data.Ids, Scheme.Iid()), Runs.Seeded(49_999));

        Assert.Empty(result.Warnings);
        Close.To(closedForm, result.StandardError, 0.015);
        Close.To(
            deviations.Sum(deviation => Math.Pow(deviation, 3)) / (6 * Math.Pow(squares, 1.5)),
            result.Calibration.Acceleration(0),
            1e-6
        );
        Assert.All(Enum.GetValues<IntervalMethod>(), method => Close.To(2 * 1.96 * closedForm, result.Interval(0.95, method).Width, 0.06));
    }

    /// <summary>With one stratum the blocks that wrap are split into two runs, and must still count as one.</summary>
    [Fact]
    public void OneStratumIsThePlainScheme()
    {
        double[] x = TestData.Sunspots;
        BootstrapResult plain = Stats.Lag1Statistic.Bootstrap(x, Runs.Seeded());
        BootstrapResult single = Stats.Lag1Statistic.Bootstrap(x, Scheme.Strata(new int[x.Length]), Runs.Seeded());

        Close.To(plain.Replicates.Span, single.Replicates.Span, 1e-10);
        foreach (
            IntervalMethod method in (IntervalMethod[])
                [IntervalMethod.Calibrated, IntervalMethod.Studentized, IntervalMethod.WidenedPercentile]
        )
        {
            Close.To(plain.Interval(0.9, method).Lower, single.Interval(0.9, method).Lower, 1e-6);
        }
    }

    [Fact]
    public void EachStratumGetsItsOwnLengthAndTheResultKeepsThem()
    {
        double[][] samples = [TestData.Ar1(400, 0.9, seed: 1), TestData.Ar1(100, 0, seed: 2)];
        double[] values = [.. samples[0], .. samples[1]];
        int[] lengths = [.. samples.Select(sample => BlockLength.Default(BuiltIn.Mean, sample).Length)];
        BootstrapResult result = BuiltIn.Mean.Bootstrap(values, Scheme.Strata(values.Select((_, row) => row < 400)), Runs.Seeded());

        Assert.Equal($"Strata(2 groups, within: CircularBlock({lengths[0]}), CircularBlock({lengths[1]}))", result.Scheme.ToString());
        Assert.Equal(result.Replicates.ToArray(), BuiltIn.Mean.Bootstrap(values, result.Scheme, Runs.Seeded()).Replicates.ToArray());
    }

    [Fact]
    public void ClustersAreDrawnWithinTheirStrata()
    {
        (double[] values, int[] clusters) = GroupedData.Shuffled(groups: 60, first: 50);
        int[] strata = [.. clusters.Select(cluster => cluster % 2)];
        double[] shifted = [.. values.Select((value, row) => value + strata[row])];
        var scheme = Scheme.Strata(strata, Scheme.Clusters(clusters));
        double mean = shifted.Average();
        double[] sums = new double[60];
        shifted.Index().ToList().ForEach(row => sums[clusters[row.Index]] += row.Item - mean);
        double squares = sums.Index()
            .GroupBy(sum => sum.Index % 2, sum => sum.Item)
            .Sum(own => own.Sum(sum => Math.Pow(sum - own.Average(), 2)));

        Close.To(Math.Sqrt(squares) / values.Length, BuiltIn.Mean.Bootstrap(shifted, scheme, Runs.Seeded(49_999)).StandardError, 0.015);
    }

    [Fact]
    public void WarningsLookWithinTheStrata()
    {
        double[] trending = [.. Data.Values.Select((value, row) => Data.Ids[row] == 2 ? value + row : value)];
        int[] panels = [.. Enumerable.Range(0, 800).Select(row => row / 20)];

        Assert.Empty(BuiltIn.Mean.Bootstrap(Data.Values, Scheme.Strata(Data.Ids), Runs.Seeded()).Warnings);
        BuiltIn.Mean.Bootstrap(trending, Scheme.Strata(Data.Ids), Runs.Seeded()).AssertWarns("Stratum 2: The series trends");
        BuiltIn.Mean.Bootstrap(TestData.Ar1(800, 0.5, seed: 1), Scheme.Strata(panels), Runs.Seeded()).AssertWarns("use Scheme.Clusters");
        BuiltIn
            .Mean.Bootstrap([1, 2, 3, 5], Scheme.Strata([1, 1, 1, 2]), Runs.Seeded())
            .AssertWarns("1 of the 2 strata hold only one window");
    }

    [Fact]
    public void WhatCannotWorkWithinAStratumIsRefused()
    {
        Refusal.Says("draws its rows as they are", () => Scheme.Strata(Data.Ids, Scheme.Sieve()));
        Refusal.Says("draws its rows as they are", () => Scheme.Strata(Data.Ids, Scheme.TaperedBlock()));
        Refusal.Says("Stratum 0: length is 61", () =>
            BuiltIn.Mean.Bootstrap(Data.Values, Scheme.Strata(Data.Ids, Scheme.CircularBlock(61)))
        );
        Refusal.Says("leaves this stratum no window", () =>
            BuiltIn.Mean.Bootstrap(Data.Values, Scheme.Strata(Data.Ids), new() { ResampleSize = 2 })
        );
    }
}
