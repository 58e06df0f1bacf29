using System.CommandLine;

namespace StatGen.Cli;

internal sealed class BootstrapCommand()
    : FileCommand(
        "bootstrap",
        "The standard error and confidence interval of a statistic, or of several.",
        [
            Column,
            AllColumns,
            .. StatisticFlags.All,
            PerYear,
            .. SchemeFlags.All,
            SchemeFlags.LongMemory,
            Method,
            ResampleSize,
            Precision,
            .. ManyFlags.All,
            StreamFlags.Stream,
        ]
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
        "The rows in a year, such as 252 or 12, for a yearly mean, variance, standard deviation, or Sharpe or Sortino ratio, "
            + "and for performance.",
        "a number above 0",
        rows => rows > 0
    );

    protected override Findings Analyse(Run run)
    {
        double? perYear = run.Arguments.Get(PerYear);
        ChosenStatistic[] statistics = StatisticFlags.Read(run.Arguments, perYear);
        if (perYear is not null && statistics.All(chosen => chosen.YearlyPower == 0 && chosen.Kind != StatisticKind.Performance))
        {
            throw Failure.BadUsage("--per-year is for a mean, a variance, a standard deviation, and a Sharpe or Sortino ratio.");
        }

        bool isStreamed = StreamFlags.IsAsked(run.Arguments, [.. ManyFlags.All, ResampleSize]);
        if (isStreamed && run.Arguments.Get(Method) is IntervalMethod.Studentized or IntervalMethod.SymmetricStudentized)
        {
            throw StreamFlags.Misfit("a studentized --interval", "that needs the rows of each resample");
        }

        StreamedSums? sums = isStreamed ? new(statistics, rows => TasksOf(statistics, rows)) : null;
        Needs needs = SchemeFlags.NeedsOf(run.Arguments, countsLags: statistics.Any(chosen => chosen.Statistic.Dimension > 1));
        int width = statistics.Max(chosen => chosen.Statistic.Columns);
        ManyFlags.Check(run.Arguments, needs);
        int? window = run.Arguments.Get(ManyFlags.Rolling);
        needs = needs with
        {
            Rate = StatisticFlags.RateColumn(run.Arguments),
            CanSplit = window is null,
            Order = window is not null && needs.Order == RowOrder.Ignored ? RowOrder.Kept : needs.Order,
        };
        Action<DataSet> check = statistics.Any(chosen => chosen.Kind == StatisticKind.Performance) ? RequireFractions : _ => { };
        SplitData? split = run.Arguments.Get(ManyFlags.By) is [_, ..] by ? ReadEach(run, needs, width, by, check) : null;
        DataSet data = split?.First ?? (sums is null ? ReadSeveral(run, needs, width) : StreamSeveral(run, needs, width, sums));
        (ChosenStatistic Chosen, int[] Columns)[] tasks = TasksOf(statistics, data);
        check(data);
        Scheme? scheme = isStreamed ? null : SchemeFlags.Read(run.Arguments, data.Groups);
        ResamplingOptions options = WithMemory(run) with
        {
            ResampleSize = run.Arguments.Get(ResampleSize),
            Precision = run.Arguments.Get(Precision),
        };
        var many = new ManyEstimates(run, tasks, options, Level(run)) { PerYear = perYear, Method = run.Arguments.Get(Method) };
        Findings findings = split is null ? About(data, window is { } rows ? many.Of(data, rows, scheme!) : OfWhole()) : many.Of(split);
        Setting[] settings =
        [
            new("perYear", perYear) { Text = $"{perYear} rows, with returns taken as uncorrelated" },
            new("resampleSize", options.ResampleSize),
            new("precision", options.Precision),
        ];
        return findings with { Settings = [.. findings.Settings, .. settings] };

        Findings OfWhole()
        {
            BootstrapEstimate[] estimates = [.. tasks.Select((task, index) => Estimate(task.Chosen, task.Columns, index))];
            var subject = new Subject(Level(run), data.Observed);
            return estimates is [var only] ? only.Alone(subject) : BootstrapEstimate.Together(estimates, data, subject);
        }

        BootstrapEstimate Estimate(ChosenStatistic chosen, int[] columns, int index)
        {
            BootstrapResult result = sums?[index].Bootstrap(options with { Progress = null })
                ?? chosen.Statistic.Bootstrap(
                    chosen.SeriesOf(data, columns),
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
                run.Explain([each], data, InFile(result, columns))[0],
                each
            ));
            string[] doubts = DoubtsOf(chosen, data, columns, run.Arguments);
            string label = Words.List(columns.Select(column => data.Columns[column].Name));
            return new(result, shown, yearly + chosen.InWords, label, [.. doubts.Select(doubt => new Remark(doubt)), .. remarks]);
        }
    }

    /// <summary>Signs that the values are not what the statistic takes.</summary>
    public static string[] DoubtsOf(ChosenStatistic chosen, DataSet data, int[] columns, Arguments arguments) =>
        [
            .. chosen.Kind is StatisticKind.MaxDrawdown or StatisticKind.Performance ? DoubtsOfReturns(data, columns[0]) : [],
            .. DoubtsOfRate(data.Columns[columns[0]], StatisticFlags.Rate(arguments, data)),
        ];

    /// <summary>What a warning mentions, in the file. It counts only the columns that its estimate was given.</summary>
    public static Func<Mention, object> InFile(BootstrapResult result, int[] columns) =>
        mention => mention is ColumnMention column ? column with { Column = columns[column.Column] } : WarningWords.NameOf(result)(mention);

    /// <summary>Each statistic on each of the columns, or pairs of columns, that it takes.</summary>
    private static (ChosenStatistic Chosen, int[] Columns)[] TasksOf(ChosenStatistic[] statistics, DataSet data)
    {
        int width = statistics.Max(chosen => chosen.Statistic.Columns);
        bool takesOnePair = statistics.Any(chosen => chosen.Statistic.Columns > 1 && chosen.Kind != StatisticKind.Correlations);
        return takesOnePair && data.Columns.Length != width
            ? throw Failure.BadUsage($"This needs {width} columns, but {data.Columns.Length} were chosen. Name them with --column.")
            : [.. statistics.SelectMany(chosen => chosen.ColumnsAmong(data.Columns.Length).Select(columns => (chosen, columns)))];
    }

    private static void RequireFractions(DataSet data)
    {
        foreach (DataColumn column in data.Columns)
        {
            if (Array.FindIndex(column.Values, value => value < -1) is >= 0 and var row)
            {
                throw Failure.BadData(
                    $"{Words.Quote(column.Name)} has a return of {column.Values[row]} at {data.Place(row)}, "
                        + "which is a loss of more than everything. If the returns are in percent, add --percent."
                );
            }
        }
    }

    private static string[] DoubtsOfRate(DataColumn returns, double? rate) =>
        returns.Values.Count(value => value < rate) > 0.9 * returns.Values.Count(double.IsFinite)
            ?
            [
                $"The risk-free rate, {rate:G3}, is higher than nine tenths of the returns. "
                    + $"It must be the return of one row, not of a year, and in the same units as the returns.",
            ]
            : [];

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
                    + $"They may be percentages without their sign, which --percent reads.",
            ],
            _ => [],
        };
}
