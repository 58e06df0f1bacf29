using BenchmarkDotNet.Attributes;
using MathNet.Numerics.Statistics;
using static StatGen.Benchmarks.Workloads;

namespace StatGen.Benchmarks;

/// <summary>The generated Lag1 against the loop that a user would write, and with its default interval.</summary>
[MemoryDiagnoser]
public class Lag1Benchmarks
{
    private readonly double[] _x = Series();

    [Benchmark(Baseline = true)]
    public double Generated() => Lag1Statistic.Bootstrap(_x, Scheme.MovingBlock(Block), OneThread).StandardError;

    [Benchmark]
    public Interval WithDefaultInterval() => Lag1Statistic.Bootstrap(_x, Scheme.MovingBlock(Block), OneThread).Interval();

    [Benchmark]
    public double Untuned() => Lag1Statistic.Bootstrap(_x, OneThread).StandardError;

    [Benchmark]
    public Interval UntunedWithDefaultInterval() => Lag1Statistic.Bootstrap(_x, OneThread).Interval();

    [Benchmark]
    public double CopyAndCallMathNet()
    {
        const int Pairs = Rows - 1;
        var random = new Random(1);
        double[] older = new double[Pairs],
            newer = new double[Pairs],
            replicates = new double[Replicates];
        for (int replicate = 0; replicate < Replicates; replicate++)
        {
            for (int place = 0; place < Pairs; place += Block)
            {
                int start = random.Next(Pairs - Block + 1),
                    length = Math.Min(Block, Pairs - place);
                Array.Copy(_x, start, older, place, length);
                Array.Copy(_x, start + 1, newer, place, length);
            }

            replicates[replicate] = ArrayStatistics.PopulationCovariance(older, newer) / ArrayStatistics.PopulationVariance(older);
        }

        return ArrayStatistics.StandardDeviation(replicates);
    }
}
