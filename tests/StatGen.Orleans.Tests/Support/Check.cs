using System.Diagnostics;
using System.Runtime.InteropServices;

namespace StatGen.Orleans.Tests;

internal static class Check
{
    /// <summary>Only a broken test waits this long.</summary>
    public static readonly TimeSpan Limit = TimeSpan.FromSeconds(90);

    public static void Same(BootstrapResult local, BootstrapResult remote)
    {
        Assert.Equal(Bits(local), Bits(remote));
        Assert.Equal(
            (local.Estimate, local.Bias, local.StandardError, local.PValue()),
            (remote.Estimate, remote.Bias, remote.StandardError, remote.PValue())
        );
        Assert.Equal(local.Interval(), remote.Interval());
        Assert.Equal(local.Warnings, remote.Warnings);
        Assert.Equal(local.ToString(), remote.ToString());

        static long[] Bits(BootstrapResult result) => MemoryMarshal.Cast<double, long>(result.Replicates.Span).ToArray();
    }

    public static async Task Eventually(Func<Task<bool>> condition)
    {
        for (long start = Stopwatch.GetTimestamp(); !await condition(); await Task.Delay(50))
        {
            Assert.True(Stopwatch.GetElapsedTime(start) < Limit, "The condition never came to hold.");
        }
    }

    public static Task NoJobIsLeft(IGrainFactory grains) =>
        Eventually(async () =>
            !(await grains.GetGrain<IManagementGrain>(0).GetDetailedGrainStatistics()).Any(grain =>
                grain.GrainType.Contains(nameof(JobGrain), StringComparison.Ordinal)
            )
        );

    public static async Task<ClusterException> Fails(Task job, params string[] words)
    {
        ClusterException error = await Assert.ThrowsAsync<ClusterException>(() => job.WaitAsync(Limit));
        Assert.All(words, word => Assert.Contains(word, error.Message, StringComparison.Ordinal));
        return error;
    }
}
