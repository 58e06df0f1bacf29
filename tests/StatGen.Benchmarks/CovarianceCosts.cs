using MathNet.Numerics.Distributions;
using StatGen.Robust;
using static StatGen.Benchmarks.Workloads;

namespace StatGen.Benchmarks;

/// <summary>A robust covariance's fit beside a replicate of its fast and robust bootstrap, on one thread.</summary>
internal static class CovarianceCosts
{
    public static void Run()
    {
        Console.WriteLine(
            "| rows | columns | fit, ms | correlations, µs | fit over that | components, µs | fit over that | intervals, ms |"
        );
        Console.WriteLine("| ---: | ---: | ---: | ---: | ---: | ---: | ---: | ---: |");
        foreach (
            (int rows, int columns, int replicates) in ((int, int, int)[])[(400, 3, Replicates), (Rows, 5, Replicates), (2000, 20, 2000)]
        )
        {
            var data = StatGen.Series.FromColumns(Columns(rows, columns));
            RobustCovariance fit = RobustCovariance.Fit(data);
            (Scheme scheme, ResamplingOptions options) = (Scheme.MovingBlock(Block), OneThread with { Replicates = replicates });

            // A replicate's time is that of the whole call over the replicates, so it includes its share of the tables.
            double[] times = Timing.Medians(
                () => Timing.Once(() => RobustCovariance.Fit(data)),
                () => Timing.Once(() => fit.FastRobustBootstrap(scheme, options)) / replicates,
                () => Timing.Once(() => fit.PrincipalComponents(scheme, options)) / replicates,
                () => Intervals(fit.FastRobustBootstrap(scheme, options))
            );
            Console.WriteLine(
                $"| {rows:N0} | {columns} | {times[0]:0.0} | {1000 * times[1]:0.0} | {times[0] / times[1]:N0} | {1000 * times[2]:0.0} | "
                    + $"{times[0] / times[2]:N0} | {times[3]:0} |"
            );
        }

        static double Intervals(VectorBootstrapResult all) => Timing.Once(() => all.Select(each => each.Interval()).ToArray());
    }

    /// <summary>Normal columns that share an AR(1), with every tenth row moved far away.</summary>
    public static double[][] Columns(int rows, int count)
    {
        (var random, double[] shared) = (new Random(2), Series(rows));
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => shared.Select((value, row) => value + Normal.Sample(random, 0, row % 10 == 0 ? 0.1 : 0.005)).ToArray()),
        ];
    }
}
