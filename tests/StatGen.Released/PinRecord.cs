using System.Globalization;

namespace Released;

/// <summary>The file of pinned values. A line holds a run's name, a tab, and its values.</summary>
internal static class PinRecord
{
    /// <summary>Writes each run that the library accepts. One that it refuses promises nothing, and is named on standard error.</summary>
    public static void Write(TextWriter writer)
    {
        foreach (PinnedRun run in PinnedRuns.All())
        {
            try
            {
                IEnumerable<string> values = run.Values().Select(value => value.ToString("G14", CultureInfo.InvariantCulture));
                writer.WriteLine($"{run.Name}\t{string.Join(' ', values)}");
            }
            catch (Exception refusal) when (refusal is ArgumentException or InvalidOperationException or NotSupportedException)
            {
                Console.Error.WriteLine($"Left out {run.Name}: {refusal.Message}");
            }
        }
    }

    public static Dictionary<string, double[]> Read(string path) =>
        File.ReadLines(path).Select(line => line.Split('\t')).ToDictionary(parts => parts[0], parts => Numbers(parts[1]));

    private static double[] Numbers(string text) => [.. text.Split(' ').Select(word => double.Parse(word, CultureInfo.InvariantCulture))];
}
