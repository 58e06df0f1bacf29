using static StatGen.Benchmarks.Workloads;

namespace StatGen.Benchmarks;

/// <summary>What many short series cost beside one run that draws as many blocks.</summary>
internal static class ManySeries
{
    private const int Count = 10_000;
    private const int RowsOfEach = 200;
    private const int ReplicatesOfEach = 1_000;

    /// <summary>A call takes about a second, and the first also compiles, so the best of a few is shown.</summary>
    private const int Rounds = 3;

    public static void Run()
    {
        double[] all = Series(Count * RowsOfEach);
        double[][] many = [.. all.Chunk(RowsOfEach)];
        var blocks = Scheme.CircularBlock(20);
        Console.WriteLine("| threads | `BootstrapEach`, ms | a loop | one run of 200 rows | of 10,000 rows | of 2,000,000 rows |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- |");
        foreach (int threads in (int[])[1, Environment.ProcessorCount])
        {
            ResamplingOptions options = OneThread with { Replicates = ReplicatesOfEach, MaxDegreeOfParallelism = threads };
            Func<object>[] calls =
            [
                () => BuiltIn.Mean.BootstrapEach(many, blocks, options),
                () => Array.ConvertAll(many, series => BuiltIn.Mean.Bootstrap(series, blocks, options)),
                OneRun(RowsOfEach),
                OneRun(Rows),
                OneRun(all.Length),
            ];
            (double All, double Paused)[][] rounds = [.. Enumerable.Range(0, Rounds).Select(_ => Array.ConvertAll(calls, Time))];
            IEnumerable<(double All, double Paused)> best = calls.Select((_, call) => rounds.Min(round => round[call]));
            Console.WriteLine($"| {threads} | {string.Join(" | ", best.Select(time => $"{time.All:0} ({time.Paused:0})"))} |");

            Func<object> OneRun(int rows)
            {
                (double[] series, int replicates) = (all[..rows], all.Length / rows * ReplicatesOfEach);
                return () => BuiltIn.Mean.Bootstrap(series, blocks, options with { Replicates = replicates });
            }
        }
    }

    /// <summary>The time of a call, and the part for which the collector stopped it. None pays for the garbage of the one before.</summary>
    private static (double All, double Paused) Time(Func<object> work)
    {
        GC.Collect();
        TimeSpan before = GC.GetTotalPauseDuration();
        return (Timing.Once(work), (GC.GetTotalPauseDuration() - before).TotalMilliseconds);
    }
}
