using System.Diagnostics;
using System.Globalization;

namespace LatencyGate;

/// <summary>A small benchmark that counts words. It stands for your own code, before and after a change.</summary>
internal static class Benchmark
{
    private const int WarmUp = 3;
    private const int Iterations = 10;

    /// <summary>Starts a new process that makes so many passes over the text in each iteration, and returns its timings.</summary>
    public static double[] Launch(int passes)
    {
        var start = new ProcessStartInfo(Environment.ProcessPath!) { RedirectStandardOutput = true };
        if (Path.GetFileNameWithoutExtension(start.FileName) == "dotnet")
        {
            start.ArgumentList.Add(typeof(Benchmark).Assembly.Location);
        }

        start.ArgumentList.Add(nameof(Measure));
        start.ArgumentList.Add($"{passes}");

        // A launch this short would end before the compiler's second tier began.
        start.Environment["DOTNET_TieredCompilation"] = "0";
        using Process process = Process.Start(start)!;
        string[] lines = process.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
        process.WaitForExit();
        return Array.ConvertAll(lines, line => double.Parse(line, CultureInfo.InvariantCulture));
    }

    /// <summary>Prints the microseconds of each iteration after the warm-up.</summary>
    public static void Measure(int passes)
    {
        var random = new Random(1);
        string[] words = [.. Enumerable.Range(0, 10_000).Select(_ => $"word{random.Next(2_000)}")];
        double[] timings = new double[WarmUp + Iterations];
        for (int iteration = 0; iteration < timings.Length; iteration++)
        {
            long start = Stopwatch.GetTimestamp();
            for (int pass = 0; pass < passes; pass++)
            {
                Count(words);
            }

            timings[iteration] = Math.Round(Stopwatch.GetElapsedTime(start).TotalMicroseconds);
        }

        Console.WriteLine(string.Join('\n', timings[WarmUp..]));
    }

    private static void Count(string[] words)
    {
        Dictionary<string, int> counts = [];
        foreach (string word in words)
        {
            counts[word] = counts.GetValueOrDefault(word) + 1;
        }
    }
}
