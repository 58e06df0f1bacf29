using System.Globalization;
using Xunit.Abstractions;

namespace StatGen.Generator.Tests;

/// <summary>
/// Random statistics on awkward data: the lowered code, the method as written and the influence, each against a plain twin.
/// </summary>
public class DifferentialTests(ITestOutputHelper log)
{
    private const int StatisticsInARound = 40;
    private const int SeriesForEach = 3;

    [Fact]
    public void RandomStatisticsAgreeWithTheirTwins()
    {
        int first = Setting("STATGEN_DIFFERENTIAL_FIRST", 0);
        var tally = new Tally();
        string[] faults =
        [
            .. Enumerable.Range(first, Setting("STATGEN_DIFFERENTIAL_ROUNDS", 1)).SelectMany(round => FaultsOf(round, tally)),
        ];

        log.WriteLine(tally.ToString());
        log.WriteLine(string.Join("\n\n", faults));
        Assert.True(faults.Length == 0, $"{faults.Length} comparisons failed. The first is:\n{faults.FirstOrDefault()}");
        Assert.InRange(tally.Undecided, 0, tally.Values / 5);
        Assert.InRange(tally.ExactValues, tally.Values / 20, tally.Values);
        Assert.InRange(tally.Secants, 0, tally.Slopes / 10);
        Assert.InRange(tally.Doubted, 0, tally.Slopes / 5);
        Assert.InRange(tally.Slopes, tally.WeighableValues / 100, tally.Values);
    }

    private static int Setting(string name, int fallback) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : fallback;

    /// <summary>The twins of ranks and pairs take n² steps, so there are fewer of those.</summary>
    private static IEnumerable<Specimen> Specimens(Random random) =>
        ((bool[])[false, true]).SelectMany(compares => RandomProgram.Compile(random, StatisticsInARound / (compares ? 2 : 1), compares));

    private static IEnumerable<string> FaultsOf(int round, Tally tally)
    {
        var random = new Random(round);
        foreach (Specimen specimen in Specimens(random))
        {
            for (int turn = 0; turn < SeriesForEach; turn++)
            {
                (string name, Series series) = AwkwardData.Draw(random);
                var comparison = new Comparison(specimen, series, new Random(random.Next()), tally);
                comparison.Run();
                if (comparison.Faults.Count > 0)
                {
                    yield return $"Round {round}, on {name}:\n{string.Join('\n', comparison.Faults.Take(3))}\n{specimen.Source}";
                }
            }
        }
    }
}
