using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using static StatGen.Benchmarks.Workloads;

namespace StatGen.Benchmarks;

/// <summary>
/// Whole runs beside the floor: one unbiased draw and one table load a block, with no set-up, no statistic and no result.
/// </summary>
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory)]
public class FloorBenchmarks
{
    private const long Draws = (long)Replicates * Rows / Block;

    private readonly double[] _x = Series();
    private readonly double[] _rows = Series(4 * Rows);

    [Benchmark(Baseline = true)]
    [BenchmarkCategory("mean")]
    public double FloorOfOneSum()
    {
        var stream = new RandomStream(1, 0);
        ref double table = ref _x[0];
        double sum = 0;
        for (long draw = 0; draw < Draws; draw++)
        {
            sum += Unsafe.Add(ref table, stream.NextInt(Rows));
        }

        return sum;
    }

    [Benchmark]
    [BenchmarkCategory("mean")]
    public double Mean() => BuiltIn.Mean.Bootstrap(_x, Scheme.MovingBlock(Block), OneThread).StandardError;

    [Benchmark(Baseline = true)]
    [BenchmarkCategory("lag1")]
    public double FloorOfFourSums()
    {
        var stream = new RandomStream(1, 0);
        ref double table = ref _rows[0];
        Vector256<double> sums = default;
        for (long draw = 0; draw < Draws; draw++)
        {
            sums += Vector256.LoadUnsafe(ref table, 4 * (nuint)stream.NextInt(Rows));
        }

        return Vector256.Sum(sums);
    }

    [Benchmark]
    [BenchmarkCategory("lag1")]
    public double Lag1() => Lag1Statistic.Bootstrap(_x, Scheme.MovingBlock(Block), OneThread).StandardError;
}
