using static StatGen.Tests.Runs;

namespace StatGen.Tests;

public class TailMeanTests
{
    [Theory]
    [InlineData(0, 1)]
    [InlineData(0.05, 1)]
    [InlineData(0.2, 1.5)]
    [InlineData(0.25, 1.8)]
    [InlineData(1, 5.5)]
    public void TheValueAtTheEdgeCountsInPart(double p, double expected) =>
        Assert.Equal(expected, BuiltIn.ExpectedShortfall(p).Evaluate([7, 3, 10, 1, 6, 9, 2, 5, 8, 4]));

    [Fact]
    public void AShareThatMissesAWholeCountByRoundingLeavesTheNextValueOut() =>
        Assert.Equal(0, BuiltIn.ExpectedShortfall(0.07).Evaluate([.. Enumerable.Range(0, 100).Select(i => i < 7 ? 0 : 1e300)]));

    [Theory]
    [MemberData(nameof(SchemeNames), MemberType = typeof(Runs))]
    public void ReplicatesAreThoseOfASortedCopy(string scheme)
    {
        double[] x = TestData.DaxLogReturns;
        Statistic statistic = BuiltIn.ExpectedShortfall(0.05);
        BootstrapPlan plan = PlainResamples.Plan(statistic.Definition, x, SchemeOf(scheme, 6), Seeded());

        double[] expected = [.. PlainResamples.Indices(plan, 1, 60).Select(drawn => Sorted([.. drawn.Select(i => x[i])], 0.05))];

        Close.To(expected, statistic.Bootstrap(x, SchemeOf(scheme, 6), Seeded(60)).Replicates.Span, 1e-12);
    }

    [Theory]
    [InlineData("iid")]
    [InlineData("circular")]
    [InlineData("stationary")]
    public void TheTableGivesTheStandardErrorsOfTheMethodAsWritten(string scheme)
    {
        StatisticDefinition lowered = BuiltIn.ExpectedShortfall(0.2).Definition;
        StatisticDefinition asWritten = lowered with { Form = ((EmpiricalForm)lowered.Form).AsWritten() };

        Close.To(Errors(asWritten), Errors(lowered), 1e-6);

        double[] Errors(StatisticDefinition statistic) =>
            new BootstrapRun(statistic.Bind(TestData.DaxLogReturns), SchemeOf(scheme, 3), Seeded()).Runner.StandardErrors(0, 40, Seeded())[
                0
            ];
    }

    [Fact]
    public void TheInfluenceIsTheShortfallBelowTheEdgeOverTheShare()
    {
        double[] x = TestData.DaxLogReturns;
        double edge = x.Order().ElementAt((int)Math.Ceiling(0.05 * x.Length) - 1);
        double[] expected = [.. x.Select(value => Math.Min(value - edge, 0) / 0.05)];
        double mean = expected.Average();

        Close.To([.. expected.Select(value => value - mean)], BuiltIn.ExpectedShortfall(0.05).Definition.Bind(x).Influence[0], 1e-8);
    }

    [Fact]
    public void ATailOfEqualValuesIsThatValue()
    {
        double[] x = [.. TestData.Ar1(400, 0, 1).Select(value => Math.Max(value, -0.3))];

        BootstrapResult result = BuiltIn.ExpectedShortfall(0.1).Bootstrap(x, Scheme.Stationary(4), Seeded(200));

        Assert.All(result.Replicates.ToArray(), value => Assert.Equal(-0.3, value));
    }

    private static double Sorted(double[] values, double p)
    {
        double count = p * values.Length;
        return values.Order().Select((value, rank) => value * Math.Clamp(count - rank, 0, 1)).Sum() / count;
    }
}
