using System.Diagnostics;

namespace StatGen.Orleans;

/// <summary>Finds the active silos without burdening the membership store.</summary>
internal sealed class SiloFinder(IGrainFactory grains)
{
    private static readonly TimeSpan BetweenReadsOfTheStore = TimeSpan.FromSeconds(30);

    private long? _lastRead;

    /// <summary>
    /// Silos without this package, or with an older one, cannot answer from memory. Only then is the store read, so that the job can
    /// ask each of them and name what it lacks.
    /// </summary>
    public async Task<SiloAddress[]> Active(CancellationToken cancellation)
    {
        try
        {
            return await grains.GetGrain<IMembershipGrain>(0).ActiveSilos().WaitAsync(cancellation).ConfigureAwait(false);
        }
        catch (Exception exception) when (CallFailure.MeansNoPackage(exception) && MayReadTheStore())
        {
            _lastRead = Stopwatch.GetTimestamp();
            return [.. (await grains.GetGrain<IManagementGrain>(0).GetHosts(onlyActive: true, cancellation).ConfigureAwait(false)).Keys];
        }
    }

    private bool MayReadTheStore() => _lastRead is not { } time || Stopwatch.GetElapsedTime(time) > BetweenReadsOfTheStore;
}
