using Microsoft.CodeAnalysis;

namespace StatGen.Generator.Tests;

public class CachingTests
{
    private const string Source = """
        public static partial class Stats
        {
            static double Unrelated() => 1;
            static double Helper(double v) => v * v;

            [Statistic(Dimension = 2)]
            public static double Spread(Empirical f)
            {
                double mean = f.Mean(x => Helper(x[1]));
                return f.Median(x => x[0] - mean);
            }
        }
        """;

    [Theory]
    [InlineData("=> 1;", "=>\n\n 1 + 1;", IncrementalStepRunReason.Cached)]
    [InlineData("v * v", "v * v * v", IncrementalStepRunReason.Modified)]
    [InlineData("x[0] - mean", "x[0] + mean", IncrementalStepRunReason.Modified)]
    [InlineData("Dimension = 2", "Dimension = 3", IncrementalStepRunReason.Modified)]
    [InlineData("v * v", "v * Environment.TickCount", IncrementalStepRunReason.Modified)]
    public void OnlyAnEditThatBearsOnTheStatisticRegeneratesIt(string before, string after, IncrementalStepRunReason expected)
    {
        var program = new UserProgram(Source);
        Compilation edited = program.Input.ReplaceSyntaxTree(
            program.Input.SyntaxTrees.Last(),
            UserProgram.Parse(Source.Replace(before, after, StringComparison.Ordinal))
        );

        GeneratorRunResult rerun = program.Driver.RunGenerators(edited).GetRunResult().Results.Single();

        IncrementalGeneratorRunStep emitting = rerun
            .TrackedOutputSteps.SelectMany(steps => steps.Value)
            .Single(step => step.Inputs[0].Source.Name == "StatisticModel");
        Assert.Equal(expected, emitting.Outputs.Single().Reason);
    }
}
