namespace StatGen.Orleans;

/// <summary>One job on one silo. Every call is brief, and may be repeated without harm.</summary>
/// <remarks>
/// The aliases and the numbers of the messages' fields must not change, or silos of two versions could not tell each other so.
/// </remarks>
[Alias("StatGen.Job")]
internal interface IJobGrain : IGrainWithStringKey
{
    /// <summary>Takes the job on, if this is the silo that was meant and it can.</summary>
    [Alias("Open")]
    Task<Welcome> Open(JobOrder order, SiloAddress silo);

    /// <summary>Stores a part of the data. False if the job is no longer here.</summary>
    [Alias("Load")]
    Task<bool> Load(int offset, [Immutable] double[] values);

    /// <summary>Starts a range unless it is under way, and waits a moment for it.</summary>
    [Alias("Compute")]
    Task<RangeReply> Compute(int first, int count);

    /// <summary>
    /// Starts to read a piece unless that is under way, and waits a moment for a part of its stored accumulator. The silo forgets the piece
    /// once it has given the last part.
    /// </summary>
    [Alias("Read")]
    Task<RangeReply> Read(int place, string piece, int offset, int mostBytes);

    /// <summary>Says that the client is still there. False if the job is no longer here.</summary>
    [Alias("Renew")]
    Task<bool> Renew();

    /// <summary>Stops the job's ranges and frees its memory.</summary>
    [Alias("Close")]
    Task Close();
}
