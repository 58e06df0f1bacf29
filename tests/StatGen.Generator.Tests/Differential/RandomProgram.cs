using System.Text.RegularExpressions;

namespace StatGen.Generator.Tests;

/// <summary>A random statistic, compiled as a user's is, with its twin.</summary>
internal sealed record Specimen(string Source, StatisticDefinition Statistic, PlainStatistic Twin);

/// <summary>Compiles many random statistics and their twins at once.</summary>
internal static partial class RandomProgram
{
    private const string Arguments = "0.5, 2, [0.25, -1.5], [2, 0.3], new Mix([1, 0.7], 2)";

    private const string Shared = """
        public sealed record Mix(double[] Weights, double Cap)
        {
            public double Apply(double value) => Math.Min(Weights[0] * value, Cap);
        }

        public static class Other
        {
            public static double Square(double value) => value * value;

            public static double Rise(this Window x) => x[^1] - x[0];

            public static double Spread(Empirical g, Kernel kernel) => Math.Sqrt(g.Variance(kernel)) + g.Mean(x => kernel(x) * x[1]);
        }
        """;

    public static IEnumerable<Specimen> Compile(Random random, int count, bool comparesWindows)
    {
        string[] names = [.. Enumerable.Range(0, count).Select(number => $"S{number}")];
        string[] methods = [.. names.Select(name => new RandomStatistic(random, name, comparesWindows).Write())];
        string code = $"{Shared}\npublic static partial class Stats\n{{\n{string.Join('\n', methods)}\n}}";
        var program = new UserProgram(
            $$"""
            using System.Collections.Generic;

            namespace Compiled
            {
                {{code}}

                public static class Check
                {
                    public static object[] All => [{{string.Join(", ", names.Select(name => $"Stats.{name}Statistic({Arguments})"))}}];
                }
            }

            namespace Plain
            {
                using StatGen.Generator.Tests;

                {{TwinWords().Replace(code, word => TwinOf(word.Value))}}

                public static class Twins
                {
                    public static PlainStatistic[] All =>
                        [{{string.Join(", ", names.Select(name => $"(f, result) => Stats.{name}(f, {Arguments}, result)"))}}];
                }
            }
            """
        );
        return methods
            .Zip(program.Load(), program.AllOf<PlainStatistic[]>("Twins"))
            .Select(all => new Specimen(all.First, all.Second, all.Third));
    }

    private static string TwinOf(string word) =>
        word switch
        {
            "double" => nameof(Real),
            "Math" => nameof(RealMath),
            "Empirical" or "Window" or "Kernel" => "Plain" + word,
            _ => "",
        };

    [GeneratedRegex(@"\b(double|Math|Empirical|Window|Kernel)\b|\[Statistic.*\]")]
    private static partial Regex TwinWords();
}
