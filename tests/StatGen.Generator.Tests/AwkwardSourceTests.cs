using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using StatGen.CompilerServices;
using StatGen.Tests;

namespace StatGen.Generator.Tests;

/// <summary>Legal C# that trips generators up. A comment after each attribute says how its verb calls must be lowered.</summary>
public partial class AwkwardSourceTests
{
    public static TheoryData<string> Cases => Repository.Cases("Pitfalls");

    [Theory]
    [MemberData(nameof(Cases))]
    public void CompilesWithoutWarningsAndAgreesWithTheMethodAsWritten(string name) =>
        new UserProgram(Repository.Case("Pitfalls", name), options => options.WithOverflowChecks(true)).AssertSameAsWritten();

    [Theory]
    [MemberData(nameof(Cases))]
    public void EachCallIsLoweredTheWayItsCommentSays(string name)
    {
        string source = Repository.Case("Pitfalls", name);

        IEnumerable<string> expected = Expectation()
            .Matches(source)
            .Select(match => string.Join(", ", match.Groups[1].Value.Split(", ").Order()));
        IReadOnlyList<string> files = new UserProgram(source).Generated;

        Assert.Equal(expected.Count(), files.Count);
        Assert.All(expected.Zip(files), pair =>
            Assert.True(pair.First == Lowerings(pair.Second), $"Expected {pair.First} in:\n{pair.Second}")
        );
    }

    /// <summary>The generator can only hope that a key is found. This shows that the run on the data has found each.</summary>
    [Theory]
    [InlineData("Helpers")]
    [InlineData("Keys")]
    [InlineData("Polynomials")]
    public void WhatIsKeyedRunsOnTablesAndAllocatesNothing(string name)
    {
        var program = new UserProgram(Repository.Case("Pitfalls", name), options =>
            options.WithOptimizationLevel(OptimizationLevel.Release)
        );
        foreach (StatisticDefinition statistic in program.Load().Where(found => !found.Name.StartsWith("Slow", StringComparison.Ordinal)))
        {
            BoundStatistic bound = statistic.Bind(UserProgram.SeriesFor(statistic));
            Sampler sampler = Scheme.CircularBlock(5).Plan(new RunContext(bound, new() { Seed = 1 })).CreateSampler();
            Evaluator evaluator = bound.Prepare(sampler.Resample.Layout, TableMemory.Lasting)(sampler.Resample);
            var loop = new ReplicateLoop(sampler, evaluator, 1, [.. bound.Names.Select(_ => new double[1])], 0, default);

            Assert.True(bound.IsTabled, statistic.Name);
            SteadyState.AllocatesNothing(() =>
            {
                loop.Begin(0, 1);
                evaluator.Run(loop);
            });
        }
    }

    private static string Lowerings(string code) =>
        code switch
        {
            _ when code.Contains("ISpanStatistic", StringComparison.Ordinal) => "span",
            _ when code.Contains("IEstimatingEquation", StringComparison.Ordinal) => "equation",
            _ when code.Contains("calls no verb.", StringComparison.Ordinal) => "none",
            _ => string.Join(", ", Lowering().Matches(code).Select(KindOf).Order()),
        };

    private static string KindOf(Match match) => match.Groups.Values.Skip(1).Single(group => group.Success).Name;

    [GeneratedRegex(@"\] // ([a-z, ]+)$", RegexOptions.Multiline)]
    private static partial Regex Expectation();

    [GeneratedRegex(@"(?<table>Lowering\.FromTable)|(?<keyed>Lowering\.ByKey)|(?<loop>Lowering\.Loop)|(?<written>as written, because)")]
    private static partial Regex Lowering();
}
