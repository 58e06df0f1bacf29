using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using StatGen.Models;
using StatGen.Robust;
using static StatGen.Benchmarks.Workloads;

namespace StatGen.Benchmarks;

/// <summary>
/// Runs StatGen and R on the same data, one after the other. Each also reports a result, to show that they did the same work.
/// </summary>
internal static class VersusR
{
    public static int Run(string[] names)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("statgen");
        try
        {
            Console.WriteLine(
                $"| work | R, ms | one thread, ms | {Environment.ProcessorCount} threads, "
                    + $"ms | ratio | target | result in R | in StatGen |\n| --- | --- | --- | --- | --- | --- | --- | --- |"
            );
            foreach (Work work in All().Where(work => names.Length == 0 || names.Contains(work.Name)))
            {
                double one = Timing.Median(() => work.Run(1)),
                    all = Timing.Median(() => work.Run(-1));
                (double peer, double result) = RunPeer(work, Path.Combine(folder.FullName, "data.bin"));
                Console.WriteLine(
                    $"| {work.Title} | {peer:0.#} | {one:G3} | {all:G3} | {peer / all:0} | {work.Target} | {result:G3} | "
                        + $"{work.Run(-1):G3} |"
                );
            }

            return 0;
        }
        catch (Exception exception) when (exception is Win32Exception or FormatException)
        {
            Console.Error.WriteLine(
                "R did not run. On Debian: apt-get install r-cran-boot r-cran-tseries r-cran-robustbase r-cran-forecast r-cran-rrcov"
            );
            return 1;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static IEnumerable<Work> All()
    {
        double[] x = Series(),
            million = Series(1_000_000);
        yield return Bootstrap("mean", "mean, moving blocks", 350, BuiltIn.Mean, Scheme.MovingBlock(Block));
        yield return Bootstrap("lag1", "`Lag1`, blocks of blocks", 400, Lag1Statistic, Scheme.MovingBlock(Block));
        yield return Bootstrap("stationary", "mean, stationary", 80, BuiltIn.Mean, Scheme.Stationary(Block));
        yield return Bootstrap("median", "median, moving blocks", 45, BuiltIn.Median, Scheme.MovingBlock(Block));
        yield return Bootstrap("skewness", "skewness from a central moment", 300, FormPairs.SkewnessStatistic, Scheme.MovingBlock(Block));
        yield return Bootstrap("shortfall", "expected shortfall at 5%", 100, BuiltIn.ExpectedShortfall(0.05), Scheme.MovingBlock(Block));
        yield return Bootstrap("drawdown", "maximum drawdown, stationary", 100, BuiltIn.MaxDrawdown, Scheme.Stationary(Block));
        double[] amounts = Array.ConvertAll(x, Math.Abs);
        double[] partner = [.. x.Zip(million[^Rows..], (shared, own) => shared + own)];
        yield return OfColumns("spearman", "Spearman's correlation", 100, BuiltIn.Spearman, x, partner);
        yield return OfColumns("kendall", "Kendall's tau, with R's time scaled from 2 replicates", 100, BuiltIn.Kendall, x, partner);
        yield return OfColumns("gini", "Gini's coefficient", 60, BuiltIn.Gini, amounts);
        yield return Bootstrap("iid", "mean, independent draws", 70, BuiltIn.Mean, Scheme.Iid());
        yield return Bootstrap("sieve", "mean, sieve", 80, BuiltIn.Mean, Scheme.Sieve());
        yield return LeastSquares();
        yield return new("qn", "Qn, n = 1,000,000", 5, million, 1, _ => RobustScale.Qn(million));
        yield return MM("mm", "MM, 100,000 rows, 10 regressors", 100_000, 10);
        yield return MM("smallMm", "MM, 180 rows, one regressor", 180, 1);
        double[][] five = CovarianceCosts.Columns(Rows, 5);
        yield return new("covariance", "MM covariance, 5 columns", 5, Interleaved(five), five.Length, _ =>
            RobustCovariance.Fit(StatGen.Series.FromColumns(five)).Correlation[0, 1]
        );

        yield return new("autoArma", "ARMA, orders chosen", 3, x, 1, _ => ArmaModel.Fit(x).ArCoefficients[0]);
        yield return new("autoArima", "ARIMA, all chosen", 3, x, 1, _ => ArimaModel.Fit(x).ArCoefficients[0]);

        string file = Path.Combine(AppContext.BaseDirectory, "air-passengers.csv");
        double[] air = [.. File.ReadLines(file).Skip(1).Select(line => Math.Log(double.Parse(line, CultureInfo.InvariantCulture)))];
        yield return new("airline", "airline fit and 9,999 paths of 12 steps, beside 100 fits", 1, air, 1, threads =>
            ArimaModel.Fit(air, (0, 1, 1), (0, 1, 1), 12).Forecast(12, new() { Seed = 1, MaxDegreeOfParallelism = threads })[11].Estimate
        );

        Work Bootstrap(string name, string title, int target, Statistic statistic, Scheme scheme) =>
            new(name, title, target, x, 1, threads =>
                statistic
                    .Bootstrap(x, scheme, OneThread with { MaxDegreeOfParallelism = threads })
                    .Interval(0.95, IntervalMethod.Percentile)
                    .Width
            );

        static Work OfColumns(string name, string title, int target, Statistic statistic, params double[][] columns)
        {
            return new(name, title, target, Interleaved(columns), columns.Length, threads =>
                statistic
                    .Bootstrap(
                        StatGen.Series.FromColumns(columns),
                        Scheme.MovingBlock(Block),
                        OneThread with
                        {
                            MaxDegreeOfParallelism = threads,
                        }
                    )
                    .Interval(0.95, IntervalMethod.Percentile)
                    .Width
            );
        }

        static Work LeastSquares()
        {
            const int Regressors = 5;
            (double[][] design, double[] y) = Regression(Rows, Regressors);
            return new("ols", "least squares, 5 regressors, moving blocks", 200, RowByRow(design, y), Regressors + 1, threads =>
                OlsRegression
                    .Fit(design, y)
                    .Bootstrap(Scheme.MovingBlock(Block), OneThread with { MaxDegreeOfParallelism = threads })[1]
                    .Interval(0.95, IntervalMethod.Percentile)
                    .Width
            );
        }

        static double[] Interleaved(double[][] columns) =>
            [.. Enumerable.Range(0, Rows).SelectMany(row => columns.Select(column => column[row]))];

        static double[] RowByRow(double[][] design, double[] y) => [.. design.Zip(y).SelectMany(row => row.First.Append(row.Second))];

        static Work MM(string name, string title, int rows, int regressors)
        {
            (double[][] design, double[] y) = Regression(rows, regressors);
            return new(name, title, 5, RowByRow(design, y), regressors + 1, _ => MMRegression.Fit(design, y).StandardErrors[1]);
        }
    }

    private static (double Milliseconds, double Result) RunPeer(Work work, string file)
    {
        File.WriteAllBytes(file, MemoryMarshal.AsBytes(work.Data.AsSpan()));
        using Process r = Process.Start(
            new ProcessStartInfo("Rscript", [Path.Combine(AppContext.BaseDirectory, "peers.R"), work.Name, file, $"{work.Columns}"])
            {
                RedirectStandardOutput = true,
            }
        )!;
        double[] numbers = [.. r.StandardOutput.ReadToEnd().Split(' ').Select(text => double.Parse(text, CultureInfo.InvariantCulture))];
        r.WaitForExit();
        return (numbers[0], numbers[1]);
    }

    /// <summary>
    /// Its data goes to R row by row. It runs on a number of threads, and returns a result to compare, such as an interval's width.
    /// </summary>
    private sealed record Work(string Name, string Title, int Target, double[] Data, int Columns, Func<int, double> Run);
}
