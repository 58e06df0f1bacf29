namespace StatGen.Orleans;

/// <summary>What the links of one job share.</summary>
/// <param name="Id">Tells its grains from those of other jobs.</param>
/// <param name="Order">What silos are told.</param>
/// <param name="Data">The series, column after column.</param>
/// <param name="MostThreads">The most ranges that one silo is given at once.</param>
/// <param name="Queue">The ranges.</param>
/// <param name="Room">The values that a message to or from the client may carry.</param>
internal sealed record JobBrief(Guid Id, JobOrder Order, double[] Data, int MostThreads, RangeQueue Queue, int Room);
