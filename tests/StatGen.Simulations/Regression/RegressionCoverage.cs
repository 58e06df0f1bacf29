using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using StatGen.Models;
using static StatGen.Simulations.RegressionSample;

namespace StatGen.Simulations;

/// <summary>How often the intervals of a slope hold the truth, and how often its joint tests and warnings go off.</summary>
internal static class RegressionCoverage
{
    private static readonly int[] Unequal = [5, 8, 10, 15, 20, 30, 40, 60, 90, 122];

    private delegate Interval Method(RegressionSample sample, ResamplingOptions options);

    [Simulation("regression", "Coverage of 95% intervals for a slope in time, beside Newey-West's")]
    public static void InTime(int? series) =>
        Print(
            series,
            [
                ("slope, AR 0.7, n 200", random => Slope(0.7, 200, random)),
                ("trend, AR 0.7, n 200", random => Trend(0.7, 200, random)),
                ("slope, independent, n 200", random => Slope(0, 200, random)),
                ("trend, independent, n 200", random => Trend(0, 200, random)),
                ("slope, AR 0.7, n 60", random => Slope(0.7, 60, random)),
                ("slope, AR 0.9, n 200", random => Slope(0.9, 200, random)),
                ("trend, AR 0.9, n 200", random => Trend(0.9, 200, random)),
                ("errors that grow with x, AR 0.7, n 200", random => Heteroscedastic(0.7, 200, random)),
                ("a step for the last fifth, AR 0.7, n 200", random => Step(0.7, 200, random)),
                ("one slope of five, AR 0.7, n 200", random => SeveralSlopes(5, 0.7, 200, random)),
                ("two stages, AR 0.7, n 200", random => Instrumented(0.7, 200, random)),
            ],
            [
                ("default", Bootstrap(_ => null)),
                ("`Sieve`", Bootstrap(_ => Scheme.Sieve())),
                ("`DependentWild`", Bootstrap(_ => Scheme.DependentWild())),
                ("Newey-West", Textbook(sample => sample.Fit.NeweyWestErrors()[1])),
                ("prewhitened", Textbook(sample => sample.Fit.NeweyWestErrors(prewhiten: true)[1])),
                ("textbook", Textbook(sample => sample.Fit.StandardErrors[1])),
            ]
        );

    [Simulation("regression-clusters", "Coverage of 95% intervals for a slope in clusters, beside that of clustered errors")]
    public static void InClusters(int? series) =>
        Print(
            series,
            [
                ("10 unequal clusters", random => Clustered(Unequal, random)),
                ("the same, 5 treated", random => Treated(Unequal, 5, random)),
                ("the same, 2 treated", random => Treated(Unequal, 2, random)),
                ("the same sizes, a tenth shared", random => Clustered(Unequal, random, share: 0.1)),
                ("10 clusters of 10, 20, ..., 100", random => Clustered([.. Enumerable.Range(1, 10).Select(k => 10 * k)], random)),
                ("10 clusters, one with half of the rows", random => Clustered([.. Enumerable.Repeat(20, 9), 180], random)),
                ("6 clusters of 30", random => Clustered([.. Enumerable.Repeat(30, 6)], random)),
                ("50 clusters of 8", random => Clustered([.. Enumerable.Repeat(8, 50)], random)),
            ],
            [
                ("`Clusters`", Bootstrap(sample => Scheme.Clusters(sample.Clusters!))),
                ("`WildClusters`", Bootstrap(sample => Scheme.WildClusters(sample.Clusters!))),
                ("clustered errors", Textbook(sample => sample.Fit.ClusteredErrors(sample.Clusters!)[1])),
                ("Newey-West", Textbook(sample => sample.Fit.NeweyWestErrors()[1])),
            ]
        );

    [Simulation("regression-tests", "How often a joint test of three slopes rejects a true null, and a regression is called spurious")]
    public static void Tests(int? series)
    {
        int[] twenty = [.. Enumerable.Range(0, 200).Select(row => row / 10)];
        foreach (
            (double phi, Scheme? scheme) in ((double, Scheme?)[])
                [(0, null), (0.7, null), (0.7, Scheme.Sieve()), (0, Scheme.WildClusters(twenty))]
        )
        {
            double share = Repeat(series, (random, options) =>
                    SeveralSlopes(3, phi, 200, random).Fit.Bootstrap(scheme, options).WaldPValue("x[0]", "x[1]", "x[2]") < 0.05 ? 100 : 0
                )
                .Average();
            Console.WriteLine($"Wald's test at 5%, AR {phi}, n 200, {scheme?.ToString() ?? "default"}: {share:0.0}%");
        }

        foreach (int rows in (int[])[50, 200, 1000])
        {
            double ofWalks = Warned(random => OlsRegression.Fit(Walk(rows, random), Walk(rows, random)));
            double ofStationary = Warned(random => Slope(0.7, rows, random).Fit);
            Console.WriteLine($"Called spurious at n {rows}: {ofWalks:0.0}% of random walks, {ofStationary:0.0}% of AR 0.7");
        }

        double Warned(Func<Random, LeastSquaresRegression> fit) =>
            Repeat(series, (random, _) => fit(random).Cautions.Any(warning => warning.Kind == WarningKind.NotStationary) ? 100 : 0)
                .Average();

        static double[] Walk(int rows, Random random)
        {
            double level = 0;
            return Array.ConvertAll(Ar(0, rows, random), step => level += step);
        }
    }

    /// <summary>Each cell has the coverage, and the median width over that of the interval that knows the estimate's true spread.</summary>
    private static void Print(int? series, (string Name, Func<Random, RegressionSample> Draw)[] cases, (string Name, Method Of)[] methods)
    {
        Console.WriteLine($"| case | {string.Join(" | ", methods.Select(method => method.Name))} |");
        Console.WriteLine("| --- |" + string.Concat(methods.Select(_ => " ---: |")));
        foreach ((string name, Func<Random, RegressionSample> draw) in cases)
        {
            (double Estimate, Interval[] Intervals)[] trials = Repeat(series, (random, options) =>
            {
                RegressionSample sample = draw(random);
                return (sample.Fit.Coefficients[1], Array.ConvertAll(methods, method => method.Of(sample, options)));
            });
            double ideal = 2 * trials.Select(trial => Math.Abs(trial.Estimate)).Quantile(0.95);
            IEnumerable<string> cells = methods.Select((_, i) => Cell([.. trials.Select(trial => trial.Intervals[i])], ideal));
            Console.WriteLine($"| {name} | {string.Join(" | ", cells)} |");
        }

        static string Cell(Interval[] intervals, double ideal) =>
            double.IsNaN(intervals[0].Lower)
                ? ""
                : $"{intervals.Average(interval => interval.Contains(0) ? 100 : 0):0.0} "
                    + $"({intervals.Select(interval => interval.Width).Median() / ideal:0.00})";
    }

    private static T[] Repeat<T>(int? series, Func<Random, ResamplingOptions, T> trial)
    {
        var random = new Random(1);
        var options = new ResamplingOptions { Replicates = 399, MaxDegreeOfParallelism = 1 };
        return [.. Enumerable.Range(0, series ?? 2000).Select(seed => trial(random, options with { Seed = seed }))];
    }

    /// <summary>Two stages take no scheme that keeps the regressors fixed.</summary>
    private static Method Bootstrap(Func<RegressionSample, Scheme?> schemeOf) =>
        (sample, options) =>
            sample.Fit is TwoStageRegression && schemeOf(sample) is not null
                ? new(double.NaN, double.NaN)
                : sample.Fit.Bootstrap(schemeOf(sample), options)[1].Interval(0.95);

    /// <summary>Student's t on the residuals' degrees of freedom, or on one fewer than the clusters.</summary>
    private static Method Textbook(Func<RegressionSample, double> errorOf) =>
        (sample, _) =>
        {
            double reach = errorOf(sample) * StudentT.InvCDF(0, 1, sample.Clusters?.Max() ?? sample.Fit.DegreesOfFreedom, 0.975);
            return new(sample.Fit.Coefficients[1] - reach, sample.Fit.Coefficients[1] + reach);
        };
}
