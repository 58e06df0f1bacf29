using System.CommandLine;
using StatGen.Hypotheses;

namespace StatGen.Cli;

internal sealed class CompareCommand()
    : FileCommand(
        "compare",
        "Which of several strategies or forecasts is best, or which beat a benchmark, allowing for the luck of trying many.",
        [Column, Benchmark, Cash, Losses, .. SchemeFlags.Blocks, SchemeFlags.LongMemory]
    )
{
    private static readonly Option<string> Benchmark = Flag.Text(
        "--benchmark",
        "The column that the others must beat. Left out, they are held against each other."
    );
    private static readonly Option<bool> Cash = Flag.Switch("--cash", "The benchmark is 0 in every row.");
    private static readonly Option<bool> Losses = Flag.Switch(
        "--losses",
        "Lower values are better, as of errors. Left out, higher ones are, as of returns."
    );

    protected override Findings Analyse(Run run)
    {
        Arguments arguments = run.Arguments;
        string[] names = arguments.Get(Column) ?? [];
        string[] benchmark = arguments.Get(Benchmark) is { } name ? [name] : [];
        bool isCash = arguments.Get(Cash);
        if (isCash && benchmark.Length > 0)
        {
            throw Failure.BadUsage("--benchmark and --cash cannot go together.");
        }

        if (SchemeFlags.KindOf(arguments) is var kind && kind is SchemeKind.Clusters or > SchemeKind.Iid)
        {
            throw Failure.BadUsage($"--scheme {Words.Flag(kind)} cannot serve a comparison. Use iid or a block scheme.");
        }

        Needs needs = SchemeFlags.NeedsOf(arguments) with { TakesGaps = false };
        DataSet data = Read(run, needs, [.. names, .. benchmark], columns => Choose(columns, names, benchmark, isCash));
        Scheme scheme = SchemeFlags.Read(arguments);

        // The library compares losses.
        double sign = arguments.Get(Losses) ? 1 : -1;
        double[][] losses = [.. data.Columns.Select(column => Array.ConvertAll(column.Values, value => sign * value))];
        int count = losses.Length - benchmark.Length;
        var rivals = Series.FromColumns(losses.AsSpan(0, count));
        string[] labels = [.. data.Columns.Take(count).Select(column => column.Name)];
        double[]? against = isCash ? new double[data.Rows] : losses.ElementAtOrDefault(count);
        TestResult result = against is null
            ? ModelComparison.ConfidenceSet(rivals, labels, scheme, WithMemory(run))
            : ModelComparison.StepM(against, rivals, labels, scheme, WithMemory(run));

        string title = against is null
            ? $"Comparison of {data.Label(Enumerable.Range(0, count))}"
            : $"{Words.Capital(data.Label(Enumerable.Range(0, count)))} against {(isCash ? "cash" : data.Label(count))}";
        Findings findings = TestFindings.Of(result, new Subject(Level(run), data.Observed, title));
        return About(
            data,
            findings with
            {
                Table = TableOf(result, sign, Level(run)),
                Settings =
                [
                    new("benchmarkMean", against is null ? null : 0 + (sign * against.Average())),
                    new("better", sign > 0 ? "lower" : "higher") { Text = sign > 0 ? "a lower mean" : "a higher mean" },
                    new("test", against is null ? "model confidence set" : "StepM"),
                    new("pValue", result.PValue, IsShown: false),
                    new("level", Level(run), IsShown: false),
                    .. findings.Settings.Where(setting => setting.Key is "method" or "seed"),
                ],
                Warnings = [.. DoubtsOfPrices(data, sign), .. run.Explain(result.Cautions, data)],
            }
        );
    }

    /// <summary>The rivals, and then the benchmark.</summary>
    private static int[] Choose(ColumnList columns, string[] names, string[] benchmarkName, bool isCash)
    {
        int[] benchmark = columns.Find(benchmarkName);
        int[] rivals = [.. (names.Length > 0 ? columns.Find(names) : columns.Measured).Except(benchmark)];
        if (benchmark.Length > 1 || rivals.Length < (isCash || benchmark.Length > 0 ? 1 : 2))
        {
            throw Failure.BadUsage(
                "A comparison needs two columns of numbers or more, of which one may be the --benchmark, or one column and --cash."
            );
        }

        return [.. rivals, .. benchmark];
    }

    private static Table TableOf(TestResult result, double sign, double level)
    {
        (IReadOnlyList<ModelScore> models, IReadOnlyList<string> passing, string key) = result is StepMResult stepM
            ? (stepM.Models, stepM.Superior(level), "beatsBenchmark")
            : (((ConfidenceSetResult)result).Models, ((ConfidenceSetResult)result).Included(level), "mayBeBest");
        bool[] passes = [.. models.Select(model => passing.Contains(model.Name))];
        TableColumn[] columns =
        [
            TableColumn.Names("name", models.Select(model => model.Name)),
            TableColumn.Numbers("mean", [.. models.Select(model => sign * model.MeanLoss)]),
            TestFindings.PValues("pValue", models.Select(model => model.PValue)),
            new(key, [.. passes.Cast<object>()], [.. passes.Select(does => does ? "yes" : "no")]),
        ];
        return new Table("models", columns);
    }

    private static string[] DoubtsOfPrices(DataSet data, double sign) =>
        sign < 0 && data.Transform == Transform.None && data.Columns.All(column => column.Values.Min() > 0)
            ?
            [
                "All values are positive, and the highest mean counts as best. If they are prices, add --transform returns. "
                    + "If they are errors, add --losses.",
            ]
            : [];
}
