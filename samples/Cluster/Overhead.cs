using System.Diagnostics;
using StatGen;
using StatGen.Orleans;

namespace Cluster;

/// <summary>Times one job on local threads and on two loopback silos that have as many threads between them.</summary>
internal static class Overhead
{
    private const double Seconds = 20;
    private const double Allowed = 0.15;

    public static async Task<int> Measure()
    {
        int threadsOfASilo = Math.Max(1, Environment.ProcessorCount / 2);
        Statistic backtest = Jobs.BacktestStatistic(longestLookback: 200);
        var options = new ResamplingOptions
        {
            Replicates = 1_000 * threadsOfASilo,
            Seed = 1,
            MaxDegreeOfParallelism = 2 * threadsOfASilo,
        };
        Task<BootstrapResult> Local() => Task.FromResult(backtest.Bootstrap(Jobs.Returns, Scheme.Stationary(20), options));

        // The first run only warms up.
        await Local();
        options = options with { Replicates = (int)(options.Replicates * Seconds / (await Time("sizing", Local)).Seconds) };
        Console.WriteLine($"{options.Replicates} replicates on {2 * threadsOfASilo} threads");

        // No silo runs beside the local runs, which come first and last so that a drift in the machine's speed cancels.
        Timing before = await Time("local", Local);
        Timing[] remote = await OnCluster(options, threadsOfASilo);
        Timing after = await Time("local", Local);

        double overhead = (remote.Sum(run => run.Seconds) / (before.Seconds + after.Seconds)) - 1;
        bool same = remote.All(run => run.Result.Replicates.Span.SequenceEqual(before.Result.Replicates.Span));
        Console.WriteLine(
            $"overhead {100 * overhead:F1}% by the clock, "
                + $"{100 * ((remote.Sum(run => run.Cpu) / (before.Cpu + after.Cpu)) - 1):F1}% in CPU time; same replicates: {same}"
        );
        return same && overhead < Allowed ? 0 : 1;
    }

    private static async Task<Timing[]> OnCluster(ResamplingOptions options, int threadsOfASilo)
    {
        await using var loopback = new LoopbackCluster();
        await loopback.StartSilo(silo => silo.AddStatGen(Jobs.Catalog(), threadsOfASilo));
        await loopback.StartSilo(silo => silo.AddStatGen(Jobs.Catalog(), threadsOfASilo));
        var cluster = new StatGenCluster(await loopback.Connect(), Jobs.Catalog());
        Task<BootstrapResult> Remote() => cluster.BootstrapAsync("backtest", Jobs.Returns, Scheme.Stationary(20), options);
        return [await Time("cluster", Remote), await Time("cluster", Remote)];
    }

    private static async Task<Timing> Time(string name, Func<Task<BootstrapResult>> run)
    {
        (long start, TimeSpan cpu) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
        var timing = new Timing(
            await run(),
            Stopwatch.GetElapsedTime(start).TotalSeconds,
            (Environment.CpuUsage.TotalTime - cpu).TotalSeconds
        );
        Console.WriteLine($"{name, -8}{timing.Seconds, 6:F2} s, CPU {timing.Cpu:F2} s");
        return timing;
    }

    private sealed record Timing(BootstrapResult Result, double Seconds, double Cpu);
}
