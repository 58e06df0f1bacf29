using System.Diagnostics;

namespace StatGen.Benchmarks;

internal static class Timing
{
    /// <summary>The median time of a call in milliseconds, after half a second of warming up, over at least five calls and half a second.</summary>
    public static double Median(Func<object> work)
    {
        Repeat(work, least: 1);
        List<double> times = Repeat(work, least: 5);
        return times.Order().ElementAt(times.Count / 2);
    }

    public static double Once(Func<object> work)
    {
        long start = Stopwatch.GetTimestamp();
        GC.KeepAlive(work());
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    private static List<double> Repeat(Func<object> work, int least)
    {
        List<double> times = [];
        for (var clock = Stopwatch.StartNew(); times.Count < least || clock.ElapsedMilliseconds < 500;)
        {
            times.Add(Once(work));
        }

        return times;
    }
}
