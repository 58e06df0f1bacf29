using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;
using StatGen.Benchmarks;

switch (args)
{
    case ["versus-r", .. var names]:
        return VersusR.Run(names);
    case ["scaling"]:
        Scaling.Run();
        return 0;
    case ["large-tests"]:
        return LargeTests.Run();
    case ["scaling", "rows"]:
        Scaling.OfRows();
        return 0;
    case ["whole-calls"]:
        WholeCalls.Run();
        return 0;
    case ["whole-calls", "outputs"]:
        WholeCalls.ManyOutputs();
        return 0;
    case ["many-series"]:
        ManySeries.Run();
        return 0;
    case ["streams"]:
        StreamCosts.OfARow();
        return 0;
    case ["streams", "billion"]:
        StreamCosts.OfABillionRows();
        return 0;
    case ["covariance"]:
        CovarianceCosts.Run();
        return 0;
    case ["quantiles"]:
        QuantileCosts.Run();
        return 0;
    case ["forms", .. var names]:
        return Forms.Run(names);
    case ["first-calls", .. var arguments]:
        FirstCall.Run(arguments);
        return 0;
    default:
        Job job = Job
            .Default.WithToolchain(InProcessEmitToolchain.Instance)
            .WithWarmupCount(3)
            .WithIterationCount(7)
            .WithIterationTime(TimeInterval.FromMilliseconds(200));
        return BenchmarkSwitcher
            .FromAssembly(typeof(Workloads).Assembly)
            .Run(args, DefaultConfig.Instance.AddJob(job))
            .Any(summary => summary.HasCriticalValidationErrors)
            ? 1
            : 0;
}
