using System.Globalization;
using MathNet.Numerics.Statistics;
using StatGen.Robust;
using static StatGen.Simulations.CovarianceCoverage;

namespace StatGen.Simulations;

/// <summary>
/// Real returns stand in for the population, and each sample is 400 of their rows in blocks of 10. The fit on all rows is then the truth,
/// and the samples' own fits show the width that an interval needs.
/// </summary>
internal static class RealCovariances
{
    [Simulation("real-covariances", "Coverage of robust correlations and shares on samples from the returns of four stock indices")]
    public static void Run(int? series)
    {
        Series all = Returns();
        RobustCovariance truth = RobustCovariance.Fit(all);
        int last = all.Columns - 1;
        Trial[][] found = Trials(series ?? 1000, number =>
        {
            var stream = new RandomStream(seed: 31, number);
            int[] starts = [.. Enumerable.Range(0, 40).Select(_ => stream.NextInt(all.Rows))];
            RobustCovariance fit = RobustCovariance.Fit(
                all.Take([.. starts.SelectMany(start => Enumerable.Range(start, 10)).Select(row => row % all.Rows)])
            );
            VectorBootstrapResult pairs = fit.FastRobustBootstrap(ColumnProcess.Options(number));
            PrincipalComponentsResult parts = fit.PrincipalComponents(ColumnProcess.Options(number));
            return [pairs[0], pairs[all.Columns], pairs[^1], parts.Variances[0], parts.Shares[0]];
        });
        double share = ColumnProcess.FirstShare(truth.Covariance);
        (string Name, double Value)[] truths =
        [
            ("first location", truth.Location[0]),
            ("first correlation", truth.Correlation[0, 1]),
            ("last correlation", truth.Correlation[last - 1, last]),
            ("first variance", share * truth.Covariance.Trace()),
            ("first share", share),
        ];
        Console.WriteLine("| of | coverage | misses low, high | width over that of the refits |\n| --- | ---: | ---: | ---: |");
        foreach (((string name, double value), Trial[] trials) in truths.Zip(found))
        {
            double ratio =
                trials.Select(each => each.Interval.Width).Median() / Outcomes.IdealWidth([.. trials.Select(each => each.Estimate)]);
            Console.WriteLine($"| {name} | {Coverage(trials, value)} | {Misses(trials, value)} | {ratio:0.00} |");
        }
    }

    /// <summary>STATGEN_RETURNS may name another file of returns, with a header and commas.</summary>
    private static Series Returns()
    {
        string? own = Environment.GetEnvironmentVariable("STATGEN_RETURNS");
        double[][] rows =
        [
            .. File.ReadLines(own ?? Path.Combine(AppContext.BaseDirectory, "data", "four-indices.csv"))
                .Skip(1)
                .Select(line => Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture))),
        ];
        rows = own is null ? [.. rows.Zip(rows[1..], (before, after) => after.Zip(before, (a, b) => Math.Log(a / b)).ToArray())] : rows;
        return Series.FromColumns([.. rows[0].Select((_, column) => Array.ConvertAll(rows, row => row[column]))]);
    }
}
