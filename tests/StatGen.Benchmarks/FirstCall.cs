using System.Diagnostics;
using System.Globalization;

namespace StatGen.Benchmarks;

/// <summary>
/// The main job in a new process, where the runtime has optimised little. It uses only what 0.1.0 had, so that first-calls.sh can build
/// it against any revision.
/// </summary>
internal static class FirstCall
{
    private const int Rounds = 9;
    private const int EarlyCalls = 30;
    private const int Milliseconds = 1_800;

    private static readonly string[] Statistics = ["mean", "Lag1", "median"];

    /// <summary>With no arguments it times this program, and with the path of another build it takes turns with that.</summary>
    public static void Run(string[] arguments)
    {
        if (arguments is ["--time", var name])
        {
            Console.WriteLine(string.Join(' ', Time(name)));
            return;
        }

        string[] programs = [Environment.ProcessPath!, .. arguments];
        Console.WriteLine("| statistic | first call, ms | the next 30, ms each | warm, ms |\n| --- | --- | --- | --- |");
        foreach (string statistic in Statistics)
        {
            double[][][] rounds = [.. Enumerable.Range(0, Rounds).Select(_ => Array.ConvertAll(programs, path => TimeIn(path, statistic)))];
            Console.WriteLine($"| {statistic} | {string.Join(" | ", Enumerable.Range(0, 3).Select(Cell))} |");

            string Cell(int stage) =>
                $"{Median(rounds.Select(round => round[0][stage])):0.0}"
                + (programs.Length > 1 ? $" ({Median(rounds.Select(round => round[0][stage] / round[1][stage])):0.00})" : "");
        }
    }

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(values.Count() / 2);

    private static double[] TimeIn(string program, string statistic)
    {
        using Process child = Process.Start(
            new ProcessStartInfo(program, ["first-calls", "--time", statistic]) { RedirectStandardOutput = true }
        )!;
        return [.. child.StandardOutput.ReadToEnd().Split(' ').Select(time => double.Parse(time, CultureInfo.InvariantCulture))];
    }

    private static double[] Time(string name)
    {
        double[] x = Workloads.Series();
        List<double> times = [];
        for (var clock = Stopwatch.StartNew(); clock.ElapsedMilliseconds < Milliseconds; )
        {
            times.Add(
                Timing.Once(() =>
                    Named(name)
                        .Bootstrap(x, Scheme.MovingBlock(Workloads.Block), Workloads.OneThread)
                        .Interval(0.95, IntervalMethod.Percentile)
                )
            );
        }

        return [times[0], times.Skip(1).Take(EarlyCalls).Average(), Median(times.TakeLast(times.Count / 3))];
    }

    private static Statistic Named(string name) =>
        name switch
        {
            "mean" => BuiltIn.Mean,
            "median" => BuiltIn.Median,
            _ => Workloads.Lag1Statistic,
        };
}
