using BenchmarkDotNet.Attributes;
using StatGen.Robust;
using static StatGen.Benchmarks.Workloads;

namespace StatGen.Benchmarks;

/// <summary>
/// One replicate of the fast and robust bootstrap, with its share of the set-up, against one refit. There are 8,000 rows and two
/// regressors.
/// </summary>
public class RobustBenchmarks
{
    private readonly (double[][] Rows, double[] Y) _data = Regression(8_000, 2);
    private readonly MMRegression _fit;

    public RobustBenchmarks() => _fit = Refit();

    [Benchmark(Baseline = true)]
    public MMRegression Refit() => MMRegression.Fit(_data.Rows, _data.Y);

    [Benchmark(OperationsPerInvoke = Replicates)]
    public double FastReplicateOfIndependentRows() => _fit.FastRobustBootstrap(Scheme.Iid(), OneThread)[1].StandardError;

    [Benchmark(OperationsPerInvoke = Replicates)]
    public double FastReplicateOfBlocks() => _fit.FastRobustBootstrap(Scheme.MovingBlock(Block), OneThread)[1].StandardError;
}
