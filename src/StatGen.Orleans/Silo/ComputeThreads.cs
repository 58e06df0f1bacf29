namespace StatGen.Orleans;

/// <summary>
/// The threads that all jobs of a silo share. They are apart from the thread pool, on which Orleans runs its grains and its health probes.
/// </summary>
internal sealed class ComputeThreads(SiloSettings settings) : IDisposable
{
    private readonly SemaphoreSlim _free = new(settings.Threads);

    public async Task<T> Run<T>(Func<T> compute, CancellationToken cancellation)
    {
        await _free.WaitAsync(cancellation).ConfigureAwait(false);
        try
        {
            return await Task
                .Factory.StartNew(compute, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default)
                .ConfigureAwait(false);
        }
        finally
        {
            _free.Release();
        }
    }

    public void Dispose() => _free.Dispose();
}
