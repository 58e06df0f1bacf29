namespace StatGen.Tests;

/// <summary>Schemes and options that many tests go through.</summary>
internal static class Runs
{
    public static TheoryData<string> SchemeNames => ["iid", "moving", "spaced", "circular", "nonOverlapping", "stationary", "seasonal"];

    /// <summary>An unweighted scheme that draws runs.</summary>
    public static Scheme SchemeOf(string name, int length) =>
        name switch
        {
            "iid" => Scheme.Iid(),
            "moving" => Scheme.MovingBlock(length),
            "spaced" => Scheme.MovingBlock(length, spacing: 3),
            "circular" => Scheme.CircularBlock(length),
            "nonOverlapping" => Scheme.NonOverlappingBlock(length),
            "stationary" => Scheme.Stationary(length),
            "seasonal" => Scheme.SeasonalBlock(2, length),
            _ => throw new ArgumentException($"No scheme is called {name}.", nameof(name)),
        };

    public static ResamplingOptions Seeded(int replicates = 999) => new() { Seed = 1, Replicates = replicates };

    public static void AssertWarns(this ResamplingResult result, string words) =>
        Assert.Contains(result.Warnings, warning => warning.Contains(words, StringComparison.Ordinal));

    public static void AssertWarns(this ResamplingResult result, WarningKind kind) =>
        Assert.Contains(kind, result.Cautions.Select(warning => warning.Kind));

    /// <summary>Asserts a note of this kind, and no warning of it.</summary>
    public static Warning AssertNotes(this ResamplingResult result, WarningKind kind)
    {
        Assert.DoesNotContain(kind, result.Cautions.Select(warning => warning.Kind));
        return Assert.Single(result.Notes, note => note.Kind == kind);
    }

    /// <summary>Asserts an <see cref="ArgumentException"/> for this argument whose message holds these words.</summary>
    public static void AssertRefuses(string name, string words, Func<object?> call) =>
        Assert.Contains(words, Assert.Throws<ArgumentException>(name, call).Message, StringComparison.Ordinal);
}
