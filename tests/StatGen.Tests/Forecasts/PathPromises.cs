namespace StatGen.Tests;

/// <summary>What every run of paths promises: the same bits on any threads, no allocation in a path, and cancellation.</summary>
internal static class PathPromises
{
    public static void Hold(Func<ResamplingOptions, IEnumerable<ResamplingResult>> run)
    {
        // More paths than refits, so that some share one.
        double[] alone = Last(1100, threads: 1);
        Assert.Equal(alone, Last(1100, threads: 3));
        Assert.Equal(alone[..40], Last(40, threads: 2));
        Assert.Equal(1100, alone.Where(double.IsFinite).Distinct().Count());
        Assert.Equal(0, ModelData.AllocatedInReplicates(options => run(options)));

        using var stop = new CancellationTokenSource();
        Assert.Throws<OperationCanceledException>(() => run(new() { CancellationToken = stop.Token, Progress = new Canceller(stop) }));

        double[] Last(int paths, int threads) =>
            run(
                    new()
                    {
                        Seed = 5,
                        Replicates = paths,
                        MaxDegreeOfParallelism = threads,
                    }
                )
                .Last()
                .Replicates.ToArray();
    }

    private sealed class Canceller(CancellationTokenSource stop) : IProgress<double>
    {
        public void Report(double value) => stop.Cancel();
    }
}
