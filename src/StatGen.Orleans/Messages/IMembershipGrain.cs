namespace StatGen.Orleans;

/// <summary>Tells a client what any one silo knows of the others.</summary>
[Alias("StatGen.Membership")]
internal interface IMembershipGrain : IGrainWithIntegerKey
{
    [Alias("ActiveSilos")]
    Task<SiloAddress[]> ActiveSilos();
}
