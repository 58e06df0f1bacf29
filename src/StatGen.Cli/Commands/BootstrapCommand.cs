using System.CommandLine;

namespace StatGen.Cli;

internal sealed class BootstrapCommand()
    : FileCommand(
        "bootstrap",
        "The standard error and confidence interval of a statistic, or of several.",
        [Column, AllColumns, .. StatisticFlags.All, PerYear, .. SchemeFlags.All, SchemeFlags.LongMemory, Method, ResampleSize, Precision]
    )
{
    private static readonly Option<IntervalMethod?> Method = Flag.Choice<IntervalMethod>(
        "--interval",
        "The kind of interval, if not the one that suits the statistic"
    );
    private static readonly Option<int?> ResampleSize = Flag.Whole(
        "--resample-size",
        "The size of a resample, for the m-out-of-n bootstrap.",
        1,
        Limits.MaxRows
    );
    private static readonly Option<double?> Precision = Flag.Real(
        "--precision",
        "Go on until Monte Carlo error is below this share, such as 0.01.",
        "between 0 and 1",
        share => share is > 0 and < 1
    );
    private static readonly Option<double?> PerYear = Flag.Real(
        "--per-year",
        "The rows in a year, such as 252 or 12, for a yearly mean, variance, standard deviation, or Sharpe or Sortino ratio.",
        "a number above 0",
        rows => rows > 0
    );

    protected override Findings Analyse(Run run)
    {
        ChosenStatistic[] statistics = StatisticFlags.Read(run.Arguments);
        double? perYear = run.Arguments.Get(PerYear);
        if (perYear is not null && statistics.All(chosen => chosen.YearlyPower == 0))
        {
            throw Failure.BadUsage("--per-year is for a mean, a variance, a standard deviation, and a Sharpe or Sortino ratio.");
        }

        Needs needs = SchemeFlags.NeedsOf(run.Arguments, countsLags: statistics.Any(chosen => chosen.Statistic.Dimension > 1));
        int width = statistics.Max(chosen => chosen.Statistic.Columns);
        DataSet data = ReadSeveral(run, needs, width);
        if (width > 1 && data.Columns.Length != width)
        {
            throw Failure.BadUsage($"This needs {width} columns, but {data.Columns.Length} were chosen. Name them with --column.");
        }

        Scheme scheme = SchemeFlags.Read(run.Arguments, data.Groups);
        ResamplingOptions options = WithMemory(run) with
        {
            ResampleSize = run.Arguments.Get(ResampleSize),
            Precision = run.Arguments.Get(Precision),
        };
        int[] all = [.. Enumerable.Range(0, data.Columns.Length)];
        (ChosenStatistic Chosen, int[] Columns)[] tasks =
        [
            .. statistics.SelectMany(chosen => all.Chunk(chosen.Statistic.Columns).Select(columns => (chosen, columns))),
        ];
        BootstrapEstimate[] estimates = [.. tasks.Select((task, index) => Estimate(task.Chosen, task.Columns, index))];

        var subject = new Subject(Level(run), data.Observed);
        Findings findings = estimates is [var only] ? only.Alone(subject) : BootstrapEstimate.Together(estimates, data, subject);
        Setting[] settings =
        [
            new("perYear", perYear) { Text = $"{perYear} rows, with returns taken as uncorrelated" },
            new("resampleSize", options.ResampleSize),
            new("precision", options.Precision),
        ];
        return About(data, findings with { Settings = [.. findings.Settings, .. settings] });

        BootstrapEstimate Estimate(ChosenStatistic chosen, int[] columns, int index)
        {
            BootstrapResult result = chosen.Statistic.Bootstrap(
                data.SeriesOf(columns),
                scheme,
                options with
                {
                    Progress = run.Job.Part(index, tasks.Length),
                }
            );
            string yearly = perYear is not null && chosen.YearlyPower > 0 ? "yearly " : "";
            IntervalMethod method = run.Arguments.Get(Method) ?? result.DefaultIntervalMethod;
            var shown = new Estimated(
                yearly + chosen.NameOn(data, columns),
                result,
                Level(run),
                method,
                Math.Pow(perYear ?? 1, chosen.YearlyPower)
            );
            IEnumerable<Remark> remarks = shown.Remarks.Select(each => new Remark(
                run.Explain([each], data, WarningWords.NameOf(result))[0],
                each
            ));
            string[] doubts = chosen.Kind == StatisticKind.MaxDrawdown ? DoubtsOfReturns(data, columns[0]) : [];
            string label = Words.List(columns.Select(column => data.Columns[column].Name));
            return new(
                result,
                shown,
                yearly + CodeWords.Statistic(result.Mention),
                label,
                [.. doubts.Select(doubt => new Remark(doubt)), .. remarks]
            );
        }
    }

    private static string[] DoubtsOfReturns(DataSet data, int column) =>
        data.Columns[column].Values.Where(double.IsFinite).Min() switch
        {
            _ when data.Transform == Transform.Returns => [],
            _ when data.Transform != Transform.None =>
            [
                "A drawdown compounds simple returns, which this transform does not give. Use --transform returns.",
            ],
            > 0 => ["A drawdown is taken of returns, and these values are all positive. If they are prices, add --transform returns."],
            < -1 and var least =>
            [
                $"A drawdown takes returns as fractions, such as -0.02 or -2%, and {least} is a loss of more than everything. "
                    + $"They may be percentages without their sign.",
            ],
            _ => [],
        };
}
