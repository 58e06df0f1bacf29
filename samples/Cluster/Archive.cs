using System.Globalization;

namespace Cluster;

/// <summary>Stands for a store that every silo can reach, such as a database or a shared folder.</summary>
internal static class Archive
{
    private const int Pages = 20;
    private const int PageRows = 10_000;

    /// <summary>A day of made-up latencies in milliseconds, which come in slow and fast spells. Each reading gives the same.</summary>
    public static IEnumerable<double[]> Latencies(string day)
    {
        var random = new Random(DateOnly.Parse(day, CultureInfo.InvariantCulture).DayNumber);
        double load = 0;
        for (int page = 0; page < Pages; page++)
        {
            yield return [.. Enumerable.Range(0, PageRows).Select(_ => 20 * Math.Exp(load = (0.9 * load) + random.NextDouble() - 0.5))];
        }
    }
}
