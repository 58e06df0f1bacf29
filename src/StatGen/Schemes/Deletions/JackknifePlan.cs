namespace StatGen;

/// <summary>
/// A deletion fitted to one data set. The standard error is <see cref="ResamplePlan.SpreadFactor"/> times the
/// replicates' standard deviation with divisor B.
/// </summary>
internal abstract class JackknifePlan(Deletion resolved, WindowSet windows, RunLayout? layout, int replicates, int blockLength)
    : ResamplePlan(windows, layout)
{
    /// <summary>The deletion with nothing left out.</summary>
    public Deletion Resolved => resolved;

    public int Replicates => replicates;

    public int BlockLength => blockLength;

    /// <summary>How many blocks one replicate deletes.</summary>
    public int BlocksEach { get; protected init; } = 1;

    /// <summary>Null where nothing is random.</summary>
    public long? Seed { get; init; }

    /// <summary>The jackknife that gives the bias, where this one's replicates say nothing of it.</summary>
    public JackknifePlan? BiasPlan { get; init; }
}
