using System.Text.RegularExpressions;

namespace StatGen.Cli;

/// <summary>What BenchmarkDotNet measured in one iteration.</summary>
/// <param name="Benchmark">The method with its parameters.</param>
/// <param name="Job">The settings that it ran with.</param>
/// <param name="Launch">The number of the process.</param>
/// <param name="Iteration">The number within that.</param>
/// <param name="IsResult">Whether BenchmarkDotNet reports it. Such a one lacks the overhead, and is no outlier.</param>
/// <param name="Nanoseconds">The time of one operation.</param>
internal sealed record Measurement(string Benchmark, string Job, double Launch, double Iteration, bool IsResult, double Nanoseconds);

/// <summary>Reads a table of BenchmarkDotNet's measurements, without those of the warm-up, the pilot runs and the overhead.</summary>
internal static partial class BenchmarkExport
{
    public static readonly string[] NameColumns = ["Target_Namespace", "Target_Type", "Target_Method", "Params", "Job_Display"];

    public static string ColumnOf(string key) => $"Measurement_{key}";

    public static Failure OnlyASummary(string file) =>
        Failure.BadData(
            $"{file} is a summary from BenchmarkDotNet, without its measurements. Run it with --exporters fulljson or with "
                + "[CsvMeasurementsExporter], and give the file that ends in -report-full.json or -measurements.csv."
        );

    public static bool Holds(DataFile file) => IsSummary(file.Columns) || Find(file.Columns, ColumnOf("Nanoseconds")) is not null;

    /// <summary>Null if the table is of another kind.</summary>
    public static Measurement[]? Read(DataFile file)
    {
        ColumnList columns = file.Columns;
        if (IsSummary(columns))
        {
            throw OnlyASummary(file.Name);
        }

        if (!Holds(file))
        {
            return null;
        }

        (int mode, int stage) = (Require("IterationMode"), Require("IterationStage"));
        int?[] names = Array.ConvertAll(NameColumns, name => Find(columns, name));
        Row[] rows = [.. file.Rows.Where(row => Is(row[mode], "Workload") && (Is(row[stage], "Result") || Is(row[stage], "Actual")))];
        if (rows.Length == 0)
        {
            throw Failure.BadData($"{file.Name} holds no measurement of a workload past its warm-up. The benchmarks may have failed.");
        }

        (double[] launches, double[] iterations) = (Numbers("LaunchIndex", least: 0), Numbers("IterationIndex", least: 0));
        (double[] times, double[] operations) = (Numbers("Nanoseconds", least: 0), Numbers("Operations", least: 1));
        return
        [
            .. rows.Select(
                (row, i) =>
                {
                    string[] parts = Array.ConvertAll(names, column => column is { } known ? row[known] : "");
                    string job = DrawnId().Replace(parts[4], "Job");
                    return new Measurement(
                        NameOf(parts),
                        job,
                        launches[i],
                        iterations[i],
                        Is(row[stage], "Result"),
                        times[i] / operations[i]
                    );
                }
            ),
        ];

        int Require(string key) =>
            Find(columns, ColumnOf(key))
            ?? throw Failure.BadData($"{file.Name} has measurements from BenchmarkDotNet, but no column {ColumnOf(key)}.");

        double[] Numbers(string key, int least)
        {
            int column = Require(key);
            double[] values = file.Parse(column, rows);
            return Array.FindIndex(values, value => !(value >= least)) is >= 0 and var bad
                ? throw Failure.BadData(
                    $"{columns.Place(rows[bad].Line, column)} of {file.Name} holds {Words.Quote(rows[bad][column])}, "
                        + $"but needs a number of at least {least}."
                )
                : values;
        }
    }

    private static int? Find(ColumnList columns, string name) =>
        Enumerable.Range(0, columns.Count).Cast<int?>().FirstOrDefault(column => Header.Match(columns.Name(column!.Value), name));

    private static bool IsSummary(ColumnList columns) =>
        Array.TrueForAll(["Method", "Job", "Mean", "LaunchCount"], name => Find(columns, name) is not null);

    private static bool Is(string cell, string word) => cell.Equals(word, StringComparison.OrdinalIgnoreCase);

    private static string NameOf(string[] parts)
    {
        string method = string.Join('.', parts[..3].Where(part => part != ""));
        return (method == "" ? "the benchmark" : method) + (parts[3] == "" ? "" : $"({parts[3].Replace("&", ", ")})");
    }

    /// <summary>The letters that BenchmarkDotNet gives a job with no name may differ from one run to the next.</summary>
    [GeneratedRegex("^Job-[A-Z]{6}")]
    private static partial Regex DrawnId();
}
