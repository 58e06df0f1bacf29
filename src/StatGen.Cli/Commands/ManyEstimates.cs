namespace StatGen.Cli;

/// <summary>The bootstrap command on each of many series, or on each stretch of one.</summary>
/// <param name="run">The command line.</param>
/// <param name="tasks">Each statistic with its columns.</param>
/// <param name="options">Those of the whole.</param>
/// <param name="level">That of the intervals.</param>
internal sealed class ManyEstimates(Run run, (ChosenStatistic Chosen, int[] Columns)[] tasks, ResamplingOptions options, double level)
{
    /// <summary>A plot can show no more, and a reader wants no more, unless a step is given.</summary>
    private const int UsualStretches = 500;

    public double? PerYear { get; init; }

    public IntervalMethod? Method { get; init; }

    public Findings Of(SplitData split)
    {
        EstimateList[] lists = Lists(
            split.First,
            place => split.Series[place].Data,
            (chosen, columns, own) =>
            {
                SeriesTask[] series = [.. split.Series.Select(each => TaskOf(each, chosen, columns))];
                Scheme shown = SchemeFlags.Read(run.Arguments, split.First.Groups);
                ResultGrid grid = new EachRun(chosen.Statistic.Definition, shown, own) { Explain = Cause }.Execute(series);
                return Array.TrueForAll(grid.Series, each => each.Error is not null) ? throw Failure.Of(grid.Series[0].Error!) : grid;
            }
        );
        string title = Words.Capital($"{Words.List(lists.Select(list => list.Name), most: 4)}, by {Words.List(split.By)}");
        Findings findings = EachFindings.Of(
            lists,
            new(level, [], title),
            run.Arguments.Get(ManyFlags.Value) ?? 0,
            run.Arguments.Get(ManyFlags.Side) ?? Alternative.TwoSided
        );
        return findings with
        {
            Settings = [.. split.Settings(), .. findings.Settings.Select(Qualified)],
            Warnings = [.. split.Warnings, .. split.Told(DoubtsOf, "warnings"), .. findings.Warnings],
        };

        // A scheme of groups tells their number, which each series has of its own.
        Setting Qualified(Setting setting) =>
            setting.Key == "scheme" && split.First.Groups is not null
                ? setting with
                {
                    Text = $"{setting.Text}, in the first series",
                }
                : setting;
    }

    public Findings Of(DataSet data, int window, Scheme scheme)
    {
        int step = run.Arguments.Get(ManyFlags.Step) ?? 1 + (Math.Max(0, data.Rows - window) / UsualStretches);
        Timeline axis = data.Axis;
        string noun = axis == data.Time ? "" : $"{data.LineWord}s ";
        EstimateList[] lists = Lists(
            data,
            _ => data,
            (chosen, columns, own) =>
                new RollingRun(chosen.Statistic.Definition, new(chosen.SeriesOf(data, columns), window, step))
                {
                    NameOf = stretch => $"{noun}{axis.Label(axis.Times[stretch.First])} to {axis.Label(axis.Times[stretch.Last])}",
                    Explain = Cause,
                }.Execute(scheme, own)
        );
        Findings findings = RollingFindings.Of(lists, new(level, data.Observed));
        return findings with { Warnings = [.. DoubtsOf(data), .. findings.Warnings] };
    }

    private static string Cause(Exception error) => Failure.Of(error).Message;

    private IEnumerable<string> DoubtsOf(DataSet data) =>
        tasks.SelectMany(task => BootstrapCommand.DoubtsOf(task.Chosen, data, task.Columns, run.Arguments)).Distinct();

    private SeriesTask TaskOf(LabelledData each, ChosenStatistic chosen, int[] columns)
    {
        long seed = SeriesTask.SeedOf(options.Seed!.Value, each.Label);
        Scheme? scheme = null;
        var task = SeriesTask.Of(each.Label, seed, () =>
        {
            DataSet data = each.Data ?? throw each.Failure!;
            scheme = SchemeFlags.Read(run.Arguments, data.Groups);
            return chosen.SeriesOf(data, columns);
        });
        return task with { Scheme = scheme };
    }

    /// <param name="named">Data that has the names of the columns.</param>
    /// <param name="dataAt">The data whose rows the warnings of a series or a stretch count.</param>
    /// <param name="resample">Runs one statistic on its columns.</param>
    private EstimateList[] Lists(
        DataSet named,
        Func<int, DataSet?> dataAt,
        Func<ChosenStatistic, int[], ResamplingOptions, ResultGrid> resample
    )
    {
        return [.. tasks.Select((task, index) => ListOf(task.Chosen, task.Columns, index))];

        EstimateList ListOf(ChosenStatistic chosen, int[] columns, int index)
        {
            ResultGrid grid = resample(chosen, columns, options with { Progress = run.Job.Part(index, tasks.Length) });
            string name = (PerYear is not null && chosen.YearlyPower > 0 ? "yearly " : "") + chosen.NameOn(named, columns);
            return new(name, grid, Output: 0, level, Method, Math.Pow(PerYear ?? 1, chosen.YearlyPower))
            {
                Explain = (warning, place) =>
                    run.Explain([warning], dataAt(place), BootstrapCommand.InFile(grid.Series[place].Results[0], columns))[0],
            };
        }
    }
}
