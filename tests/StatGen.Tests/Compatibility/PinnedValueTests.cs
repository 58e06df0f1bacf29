using Released;

namespace StatGen.Tests;

/// <summary>A given scheme, length and seed keep the replicates and the named intervals that the released build gave.</summary>
public sealed class PinnedValueTests
{
    private const double Rounding = 1e-9;

    /// <summary>For what is found by iterating, or rests on slopes that are found by differences.</summary>
    private const double RoundingOfASearch = 1e-6;

    private static readonly string[] MethodsWithSlopes = ["Studentized", "WidenedPercentile", "BoundedPercentile", "Calibrated"];

    private static readonly Dictionary<string, PinnedRun> Runs = PinnedRuns.All().ToDictionary(run => run.Name);
    private static readonly Dictionary<string, double[]> Pins = PinRecord.Read(Path.Combine(AppContext.BaseDirectory, "released/pins.txt"));

    public static TheoryData<string> Names => [.. Pins.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void ARunGivesItsReleasedValues(string name)
    {
        PinnedRun run = Runs[name];
        bool usesSlopes = MethodsWithSlopes.Any(method => name.Contains(method, StringComparison.Ordinal));
        double tolerance = run.Iterates || usesSlopes ? RoundingOfASearch : Rounding;
        Close.To(Pins[name], run.Values(), tolerance);
    }
}
