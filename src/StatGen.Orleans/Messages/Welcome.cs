namespace StatGen.Orleans;

internal enum Admission
{
    Accepted,

    /// <summary>The grain was placed on another silo than the one meant, which may be joining or leaving.</summary>
    Misplaced,

    /// <summary>The silo is not set up for StatGen, and the job goes on without it.</summary>
    Uninvolved,

    /// <summary>The silo is set up otherwise than the client, and the job must fail.</summary>
    Refused,
}

/// <summary>A silo's answer to a job.</summary>
/// <param name="Admission">Whether it takes part.</param>
/// <param name="Threads">The ranges that it can compute at once.</param>
/// <param name="Loaded">The values of the data that it already has.</param>
/// <param name="Reason">Why it refuses, as the rest of a sentence about the silo.</param>
/// <param name="Room">The values that a message to or from it may carry.</param>
[GenerateSerializer, Immutable, Alias("StatGen.Welcome")]
internal sealed record Welcome(Admission Admission, int Threads = 0, int Loaded = 0, string? Reason = null, int Room = 0);
