using Released;

namespace StatGen.Tests;

/// <summary>A given scheme, length and seed keep the replicates and the named intervals that the released build gave.</summary>
public sealed class PinnedValueTests
{
    private const double Rounding = 1e-9;
    private const double RoundingOfASearch = 1e-6;

    private static readonly Dictionary<string, PinnedRun> Runs = PinnedRuns.All().ToDictionary(run => run.Name);
    private static readonly Dictionary<string, double[]> Pins = PinRecord.Read(Path.Combine(AppContext.BaseDirectory, "released/pins.txt"));

    public static TheoryData<string> Names => [.. Pins.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void ARunGivesItsReleasedValues(string name)
    {
        PinnedRun run = Runs[name];
        double tolerance = run.Iterates ? RoundingOfASearch : Rounding;
        Close.To(Pins[name], run.Values(), tolerance);
    }
}
