namespace StatGen;

/// <summary>The sizes past which a call is refused before it allocates anything.</summary>
public static class Limits
{
    /// <summary>The most values, rows times columns, that a series or one resample may hold: 100 million.</summary>
    public static int MaxRows => 100_000_000;

    /// <summary>The most replicates, times the statistic's outputs, that one run may keep: 100 million.</summary>
    public static int MaxReplicates => 100_000_000;
}
