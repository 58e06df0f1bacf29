using System.Diagnostics;
using System.Runtime.CompilerServices;
using HdrHistogram;
using static StatGen.Benchmarks.Workloads;

namespace StatGen.Benchmarks;

/// <summary>What a stream costs for each row beside the plainest alternative, and its memory over a billion rows.</summary>
internal static class StreamCosts
{
    private const int Piece = 1 << 20;

    public static void OfARow()
    {
        double[] normal = Series(Piece);
        long[] nanoseconds = Array.ConvertAll(normal, value => (long)(1e6 * Math.Exp(value)));
        Console.WriteLine(
            "| rows | a variance by spans, ns | a sum of squares, ns | ratio | a p99 by value, ns | HdrHistogram, ns | ratio |"
        );
        Console.WriteLine("| --- | --- | --- | --- | --- | --- | --- |");
        foreach (int pieces in (int[])[1, 10, 100])
        {
            double[] times = Array.ConvertAll(
                Timing.Medians(
                    () => Timing.Once(() => BySpans(BuiltIn.Variance.Accumulate(), normal, pieces)),
                    () => Timing.Once(() => SumOfSquares(normal, pieces)),
                    () => Timing.Once(() => ByValue(BuiltIn.Quantile(0.99).Accumulate(), nanoseconds, pieces)),
                    () => Timing.Once(() => ByValue(new LongHistogram(TimeSpan.TicksPerHour * 100, 3), nanoseconds, pieces))
                ),
                milliseconds => 1e6 * milliseconds / pieces / Piece
            );
            Console.WriteLine(
                $"| {pieces * Piece:N0} | {times[0]:0.00} | {times[1]:0.00} | {times[0] / times[1]:0.0} "
                    + $"| {times[2]:0.00} | {times[3]:0.00} | {times[2] / times[3]:0.0} |"
            );
        }
    }

    public static void OfABillionRows()
    {
        Console.WriteLine(
            "| statistic | data | rows | ns a row | MB in all | bytes since | longest call, ms | batches | `Bootstrap`, ms |"
        );
        Console.WriteLine("| --- | --- | --- | --- | --- | --- | --- | --- | --- |");
        OfABillion(BuiltIn.ExcessKurtosis, "normal", value => value);
        OfABillion(BuiltIn.Quantile(0.99), "lognormal", Math.Exp);
        OfABillion(BuiltIn.Quantile(0.99), "both signs, heavy tails", value => Math.Sinh(2 * value));
    }

    /// <summary>Every value is new, since repeated ones would fill fewer buckets. Making them is not timed.</summary>
    private static void OfABillion(Statistic statistic, string data, Func<double, double> shape)
    {
        (double[] piece, var random, long held) = (new double[10_000], new RandomStream(1, 0), -GC.GetAllocatedBytesForCurrentThread());
        Accumulator sums = statistic.Accumulate();
        held += GC.GetAllocatedBytesForCurrentThread();
        foreach (long rows in (long[])[100_000, 10_000_000, 100_000_000, 1_000_000_000])
        {
            (long first, long allocated, TimeSpan spent, TimeSpan longest) = (
                sums.Count,
                GC.GetAllocatedBytesForCurrentThread(),
                default,
                default
            );
            while (sums.Count < rows)
            {
                for (int i = 0; i < piece.Length; i++)
                {
                    piece[i] = shape(random.NextNormal());
                }

                long start = Stopwatch.GetTimestamp();
                sums.Add(piece);
                TimeSpan call = Stopwatch.GetElapsedTime(start);
                (spent, longest) = (spent + call, call > longest ? call : longest);
            }

            allocated = GC.GetAllocatedBytesForCurrentThread() - allocated;
            held += allocated;
            if (first > 0)
            {
                double bootstrap = Timing.Once(() => sums.Bootstrap().Interval());
                Console.WriteLine(
                    $"| {statistic.Name} | {data} | {rows:N0} | {spent.TotalNanoseconds / (rows - first):0.0} | {held / 1e6:0.0} "
                        + $"| {allocated} | {longest.TotalMilliseconds:0} | {sums.State.Batches.Count} | {bootstrap:0} |"
                );
            }
        }
    }

    private static Accumulator BySpans(Accumulator sums, double[] values, int pieces)
    {
        for (int piece = 0; piece < pieces; piece++)
        {
            sums.Add(values);
        }

        return sums;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double SumOfSquares(double[] values, int pieces)
    {
        double sum = 0;
        for (int piece = 0; piece < pieces; piece++)
        {
            foreach (double value in values)
            {
                sum += value * value;
            }
        }

        return sum;
    }

    private static Accumulator ByValue(Accumulator sums, long[] values, int pieces)
    {
        for (int piece = 0; piece < pieces; piece++)
        {
            foreach (long value in values)
            {
                sums.Add(value);
            }
        }

        return sums;
    }

    private static LongHistogram ByValue(LongHistogram histogram, long[] values, int pieces)
    {
        for (int piece = 0; piece < pieces; piece++)
        {
            foreach (long value in values)
            {
                histogram.RecordValue(value);
            }
        }

        return histogram;
    }
}
