using Orleans.Concurrency;

namespace StatGen.Orleans;

/// <summary>
/// Answers from its silo's memory. Orleans' own <c>GetHosts</c> reads the whole table each time, and fails with the store.
/// </summary>
[StatelessWorker(1), GrainType("statgen-membership")]
internal sealed class MembershipGrain(IClusterMembershipService membership) : Grain, IMembershipGrain
{
    public Task<SiloAddress[]> ActiveSilos()
    {
        IEnumerable<ClusterMember> active = membership.CurrentSnapshot.Members.Values.Where(member => member.Status == SiloStatus.Active);
        return Task.FromResult<SiloAddress[]>([.. active.Select(member => member.SiloAddress)]);
    }
}
