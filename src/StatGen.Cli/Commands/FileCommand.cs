using System.CommandLine;

namespace StatGen.Cli;

/// <summary>What a method needs of its rows.</summary>
/// <param name="Order">How much their order matters.</param>
/// <param name="TakesGaps">Whether they may have gaps.</param>
/// <param name="Cluster">The column that labels their clusters.</param>
/// <param name="CanPool">Whether they may come from several series.</param>
internal sealed record Needs(RowOrder Order, bool TakesGaps = false, string? Cluster = null, bool CanPool = false)
{
    /// <inheritdoc cref="ReadSettings.TakesBenchmarks"/>
    public bool TakesBenchmarks { get; init; }

    /// <inheritdoc cref="ReadSettings.WayToKeepGaps"/>
    public string? WayToKeepGaps { get; init; }

    /// <inheritdoc cref="ReadSettings.GoesOnFromEnd"/>
    public bool GoesOnFromEnd { get; init; }

    /// <inheritdoc cref="ReadSettings.RateColumn"/>
    public string? Rate { get; init; }

    /// <inheritdoc cref="ReadSettings.CanSplit"/>
    public bool CanSplit { get; init; }

    /// <inheritdoc cref="ReadSettings.ByColumns"/>
    public string[] By { get; init; } = [];
}

/// <summary>A command that resamples the data of a file, with the flags that say how to read it.</summary>
internal abstract partial class FileCommand : ToolCommand
{
    protected static readonly Option<bool> AllColumns = Flag.Switch(
        "--all-columns",
        "Every column of numbers, apart from years and row numbers."
    );
    protected static readonly Option<string[]> Column = Flag.Names(
        "--column",
        "The column, by name or by number from 1, or several with commas between. Needed where the file has a choice.",
        "-c"
    );

    private const int ManyRows = 100_000;

    private static readonly Option<Transform?> Transformation = Flag.Choice<Transform>("--transform", "What to do to each column first");
    private static readonly Option<bool> Percent = Flag.Switch(
        "--percent",
        "The file's values are in percent, so 1.5 is read as 0.015. Results and other flags stay fractions."
    );
    private static readonly Option<int?> WarmUp = Flag.Whole(
        "--warm-up",
        "Leave out so many rows at the start, of each run or cluster.",
        0
    );
    private static readonly Option<double?> ConfidenceLevel = Flag.Real(
        "--level",
        "The level of the intervals (0.95), or of the value at risk (0.99).",
        "between 0 and 1, such as 0.95 for 95%",
        level => level is > 0 and < 1
    );
    private static readonly Option<int?> Replicates = Flag.Whole(
        "--replicates",
        "The number of resamples (9999; 100 in draw, and 999 in a backtest).",
        2,
        Limits.MaxReplicates
    );

    private const string FileKinds =
        "A table of text, JSON records, an Excel workbook or Parquet, perhaps packed as gz or zip; or - for standard input.";

    private readonly Argument<string> _file;

    protected FileCommand(string name, string description, IEnumerable<Option> options, string fileName = "file")
        : base(name, description, [.. options, WarmUp, Transformation, Percent, ConfidenceLevel, Replicates], ReadFlags.All) =>
        Add(_file = new(fileName) { Description = FileKinds });

    protected static double Level(Run run, double usual = 0.95) => run.Arguments.Get(ConfidenceLevel) ?? usual;

    protected static ResamplingOptions Resampling(Run run, int? usualReplicates = null) =>
        (run.Arguments.Get(Replicates) ?? usualReplicates) is { } count ? run.Options with { Replicates = count } : run.Options;

    /// <summary>The same for a method that can allow for long memory.</summary>
    protected static ResamplingOptions WithMemory(Run run) =>
        Resampling(run) with
        {
            LongMemory = run.Arguments.Get(SchemeFlags.LongMemory),
        };

    /// <summary>The findings, with the facts and the warnings of the file in front of their own.</summary>
    protected static Findings About(DataSet data, Findings findings) =>
        findings with
        {
            Settings = [.. data.Settings(), .. findings.Settings],
            Warnings = [.. data.Warnings.Concat(findings.Warnings).Distinct()],
        };

    /// <summary>Reads the columns of --column, which must be so many.</summary>
    protected DataSet Read(Run run, Needs needs, int count)
    {
        string[] names = run.Arguments.Get(Column) ?? [];
        return Read(run, needs, names, columns => columns.Choose(names, count));
    }

    /// <summary>Reads the columns of --column or --all-columns, which must be at least so many.</summary>
    protected DataSet ReadSeveral(Run run, Needs needs, int least) =>
        Read(run, needs, run.Arguments.Get(Column) ?? [], Several(run, least));

    /// <summary>The same for each series that the labels in some columns tell apart. One that is refused does not stop the rest.</summary>
    protected SplitData ReadEach(Run run, Needs needs, int least, string[] by, Action<DataSet> check)
    {
        Func<ColumnList, int[]> choose = Several(run, least);
        DataFile file = Open(run, needs with { By = by }, run.Arguments.Get(Column) ?? [], PathOfFile(run));
        int[] chosen = choose(file.Columns);
        LabelledData[] series = [.. file.Split(chosen).Select(part => LabelledData.Of(part.Label, () => Checked(part.File)))];
        return new([.. file.Columns.By.Select(file.Columns.Name)], series, file.Log);

        DataSet Checked(DataFile part)
        {
            run.Job.Interruption.ThrowIfCancellationRequested();
            DataSet data = Prepare(run, Read(part, _ => chosen));
            check(data);
            return data;
        }
    }

    private static Func<ColumnList, int[]> Several(Run run, int least)
    {
        string[] names = run.Arguments.Get(Column) ?? [];
        bool takesAll = run.Arguments.Get(AllColumns);
        if (takesAll && names.Length > 0)
        {
            throw Failure.BadUsage("--column and --all-columns cannot go together.");
        }

        return columns =>
        {
            int[] chosen = takesAll ? columns.Measured : columns.Find(names);
            return chosen.Length >= least ? chosen : columns.Choose(names, least);
        };
    }

    protected DataSet Read(Run run, Needs needs, string[] names, Func<ColumnList, int[]> choose)
    {
        DataSet data = Prepare(run, Read(run, needs, names, PathOfFile(run), choose));

        // The text of a long file is several times the size of its numbers. Giving it back now keeps the method's own memory from adding
        // to it.
        if (data.Rows > ManyRows)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }

        return data;
    }

    protected string PathOfFile(Run run) => run.Arguments.Get(_file);

    /// <summary>What the flags do to the rows once they are read.</summary>
    protected static DataSet Prepare(Run run, DataSet data)
    {
        data = data.WithoutStart(run.Arguments.Get(WarmUp) ?? 0);
        return (run.Arguments.Get(Percent) ? data.FromPercent() : data).Apply(run.Arguments.Get(Transformation) ?? Transform.None);
    }

    /// <summary>Finds the table in a file, and reads no value yet.</summary>
    protected static DataFile Open(Run run, Needs needs, string[] names, string path)
    {
        ReadSettings settings = SettingsFor(run, needs, names, path);
        var input = InputFile.Read(path);
        run.Outputs.Protect(input);
        return new(input, settings);
    }

    protected static DataSet Read(DataFile file, Func<ColumnList, int[]> choose) =>
        RateApart(file, file.Read(WithRate(file, choose(file.Columns))));

    private static ReadSettings SettingsFor(Run run, Needs needs, string[] names, string path)
    {
        bool takesChanges = run.Arguments.Get(Transformation) is not (null or Transform.None or Transform.Log);
        ReadSettings settings = ReadFlags.Read(run.Arguments, names) with
        {
            Order = takesChanges && needs.Order == RowOrder.Ignored ? RowOrder.Kept : needs.Order,
            CanKeepGaps = needs.TakesGaps,
            WayToKeepGaps = needs.WayToKeepGaps,
            GoesOnFromEnd = needs.GoesOnFromEnd,
            GroupColumn = needs.Cluster,
            RateColumn = needs.Rate,
            CanPool = needs.CanPool,
            CanSplit = needs.CanSplit,
            ByColumns = needs.By,
            TakesBenchmarks = needs.TakesBenchmarks,
        };
        if (path == "" || (path.StartsWith("--", StringComparison.Ordinal) && !File.Exists(path)))
        {
            throw Failure.BadUsage(path == "" ? "The file name is empty." : $"There is no option {path}.");
        }

        return settings;
    }

    /// <summary>The columns to read, with any risk-free rate last.</summary>
    private static int[] WithRate(DataFile file, int[] chosen) =>
        file.Columns.Rate switch
        {
            null => chosen,
            int rate when chosen.Contains(rate) => throw Failure.BadUsage(
                $"Column {file.Columns.Describe([rate])} cannot be both the returns and the risk-free rate."
            ),
            int rate => [.. chosen, rate],
        };

    private static DataSet RateApart(DataFile file, DataSet data) =>
        file.Columns.Rate is null ? data : data with { Columns = data.Columns[..^1], Rate = data.Columns[^1] };

    /// <summary>A method of its own, so that nothing holds on to the file's text when it returns.</summary>
    private static DataSet Read(Run run, Needs needs, string[] names, string path, Func<ColumnList, int[]> choose) =>
        Read(Open(run, needs, names, path), choose);
}
