using System.Diagnostics;

namespace StatGen.Benchmarks;

internal static class Timing
{
    /// <summary>
    /// The median time of a call in milliseconds, after half a second of warming up, over at least five calls and a second.
    /// </summary>
    public static double Median(Func<object> work) => Medians(() => Once(work))[0];

    /// <summary>The same for several measurements, which take turns so that a drift in the machine's speed falls on all alike.</summary>
    public static double[] Medians(params Func<double>[] measurements)
    {
        Repeat(measurements, least: 1, milliseconds: 500);
        List<double[]> rounds = Repeat(measurements, least: 5, milliseconds: 1000 * measurements.Length);
        return [.. measurements.Select((_, which) => rounds.Select(round => round[which]).Order().ElementAt(rounds.Count / 2))];
    }

    /// <summary>
    /// Times a call after the collector has given its free memory back. Otherwise a small call finds its pages
    /// mapped and a large one does not, by the collector's choice, and their ratio measures that.
    /// </summary>
    public static double OnceOnFreshMemory(Func<object> work)
    {
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        return Once(work);
    }

    public static double Once(Func<object> work)
    {
        long start = Stopwatch.GetTimestamp();
        GC.KeepAlive(work());
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    private static List<double[]> Repeat(Func<double>[] measurements, int least, int milliseconds)
    {
        List<double[]> rounds = [];
        for (var clock = Stopwatch.StartNew(); rounds.Count < least || clock.ElapsedMilliseconds < milliseconds; )
        {
            rounds.Add([.. measurements.Select(measure => measure())]);
        }

        return rounds;
    }
}
