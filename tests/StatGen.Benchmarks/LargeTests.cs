using System.Diagnostics;
using StatGen.Hypotheses;

namespace StatGen.Benchmarks;

/// <summary>The memory of a large confidence set, and how soon large tests stop when they are cancelled.</summary>
internal static class LargeTests
{
    private const double MostMegabytes = 200;
    private const double MostMillisecondsToStop = 1000;

    private static readonly int[] MillisecondsBeforeCancelling = [30, 300, 1500];

    /// <summary>Returns 1 if a target is missed.</summary>
    public static int Run()
    {
        bool isSmall = ConfidenceSetMegabytes() < MostMegabytes;
        Console.WriteLine("| call | longest wait after cancelling, ms |\n| --- | --- |");
        bool stopsInTime = true;
        foreach ((string name, Func<ResamplingOptions, TestResult> test) in LongCalls())
        {
            double wait = MillisecondsBeforeCancelling.Max(delay => MillisecondsToStop(test, delay));
            Console.WriteLine($"| {name} | {wait:0} |");
            stopsInTime &= wait < MostMillisecondsToStop;
        }

        return isSmall && stopsInTime ? 0 : 1;
    }

    private static double ConfidenceSetMegabytes()
    {
        Series losses = Noise(1_000, 500);
        ResamplingOptions options = Workloads.OneThread with { Replicates = 1_000 };
        long before = GC.GetTotalAllocatedBytes(precise: true);
        double milliseconds = Timing.Once(() => ModelComparison.ConfidenceSet(losses, options: options));
        double megabytes = (GC.GetTotalAllocatedBytes(precise: true) - before) / 1e6;
        Console.WriteLine($"A confidence set of 500 models, 1,000 rows and 1,000 replicates: {megabytes:0} MB, {milliseconds:0} ms\n");
        return megabytes;
    }

    private static IEnumerable<(string, Func<ResamplingOptions, TestResult>)> LongCalls()
    {
        Series wide = Noise(1_000, 2_000);
        yield return ("confidence set, 2,000 models of 1,000 rows", options => ModelComparison.ConfidenceSet(wide, options: options));

        Series wider = Noise(250, 50_000);
        yield return ("SPA, 50,000 models of 250 rows", options => ModelComparison.Spa(new double[250], wider, options: options));

        Series one = Noise(1_000_000, 1);
        Series five = Noise(1_000_000, 5);
        yield return ("StepM, 5 models of a million rows", options => ModelComparison.StepM(one, five, options: options));
        yield return ("unit root, a million rows, 1,000 lags", options => UnitRoot.Test(one, lags: 1_000, options: options));

        Series y = Noise(200_000, 1);
        Series x = Noise(200_000, 100);
        yield return ("cointegration, 100 columns of 200,000 rows", options => Cointegration.Test(y, x, options: options));
    }

    private static double MillisecondsToStop(Func<ResamplingOptions, TestResult> test, int delay)
    {
        using var source = new CancellationTokenSource(delay);
        long start = Stopwatch.GetTimestamp();
        try
        {
            test(Workloads.OneThread with { CancellationToken = source.Token });
        }
        catch (OperationCanceledException)
        {
            return Math.Max(0, Stopwatch.GetElapsedTime(start).TotalMilliseconds - delay);
        }

        throw new InvalidOperationException("The call finished, though it was cancelled.");
    }

    private static Series Noise(int rows, int columns)
    {
        var random = new Random(columns);
        double[] Column() => [.. Enumerable.Range(0, rows).Select(_ => random.NextDouble())];
        return Series.FromColumns([.. Enumerable.Range(0, columns).Select(_ => Column())]);
    }
}
