namespace StatGen.Cli;

internal enum Transform
{
    None,
    Log,
    Difference,
    LogReturns,
    Returns,
}

internal sealed record DataColumn(string Name, double[] Values);

/// <summary>The chosen columns of a file, with the line that each row came from. NaN marks a gap that was kept.</summary>
internal sealed record DataSet(string Source, DataColumn[] Columns, int[] Lines, Timeline? Time, ReadLog Log)
{
    /// <summary>Stands for a row that the file does not have, and so is a gap.</summary>
    public const int NoRow = -1;

    public Transform Transform { get; private init; }

    /// <summary>The number of each row's cluster, where there are clusters.</summary>
    public int[]? Groups { get; init; }

    /// <summary>What the file calls the cluster of each number.</summary>
    public IReadOnlyList<string> GroupLabels { get; init; } = [];

    /// <summary>Each row's risk-free return, where a column gives it. It is a return already, so no transform changes it.</summary>
    public DataColumn? Rate { get; init; }

    /// <summary>What <see cref="Lines"/> counts in the file.</summary>
    public string LineWord { get; init; } = "line";

    /// <summary>Null unless these are only some rows of a stream.</summary>
    public Thinning? Thinning { get; init; }

    public int Rows => Lines.Length;

    /// <summary>The rows of the series, of which a stream does not keep all.</summary>
    public int AllRows => Thinning?.Rows ?? Rows;

    /// <summary>Whether each column only repeats one value.</summary>
    public bool IsConstant => Thinning?.IsConstant ?? Columns.All(column => column.Values.Distinct().Count(double.IsFinite) == 1);

    public bool HasGaps => Enumerable.Range(0, Rows).Any(IsGap);

    public IReadOnlyList<string> Warnings => Log.Warnings;

    public Series Series => SeriesOf(Enumerable.Range(0, Columns.Length));

    /// <summary>The columns to plot. A few rows of a stream would hide its extremes, so it has none.</summary>
    public Observed[] Observed =>
        Thinning?.Step > 1 ? [] : [.. Columns.Select((column, index) => new Observed(Label(index), column.Values, Axis))];

    /// <summary>What a plot puts the rows against: their times, or else their lines, by which the text names them too.</summary>
    public Timeline Axis =>
        Time is { IsInOrder: true }
            ? Time
            : new Timeline($"{LineWord} of the file", [.. Lines.Select(line => (double)line)], TimeGrain.Number);

    /// <summary>The first and last date that were read, before a transform took a row.</summary>
    public (string From, string To)? DatesRead { get; init; }

    private (string From, string To)? Dates
    {
        get
        {
            IEnumerable<double> known = Time is { IsDates: true } ? Time.Times.Where(double.IsFinite) : [];
            return DatesRead ?? (known.Any() ? (Time!.Label(known.Min()), Time.Label(known.Max())) : null);
        }
    }

    public Series SeriesOf(params IEnumerable<int> columns)
    {
        double[][] values = [.. columns.Select(column => Columns[column].Values)];
        return values.Any(column => column.Any(double.IsNaN)) ? Series.WithGaps(values) : Series.FromColumns(values);
    }

    public bool IsGap(int row)
    {
        foreach (DataColumn column in Columns)
        {
            if (double.IsNaN(column.Values[row]))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>What the values of some columns are, such as "log returns of DAX".</summary>
    public string Label(params IEnumerable<int> columns) =>
        Transform switch
        {
            Transform.Log => "log of ",
            Transform.Difference => "differences of ",
            Transform.LogReturns => "log returns of ",
            Transform.Returns => "returns of ",
            _ => "",
        } + Words.List(columns.Select(column => Words.Shorten(Columns[column].Name, 120)), most: 4);

    /// <summary>What a row is called wherever the tool points at it: its date, or else its line.</summary>
    public string Place(int row) => Places([row]);

    public string Places(IEnumerable<int> rows, int most = 12)
    {
        rows = rows.Select(row => row / (Thinning?.Step ?? 1));
        if (Thinning?.Dates is { } dates)
        {
            return Words.List(rows.Select(row => dates[row]), most: most);
        }

        if (Time is { IsDates: true, IsInOrder: true } time && Groups is null)
        {
            return Words.List(rows.Select(row => time.Label(time.Times[row])), most: most);
        }

        string[] lines = [.. rows.Select(row => Lines[row]).Order().Select(line => $"{line}")];
        return $"{LineWord}{(lines.Length == 1 ? "" : "s")} {Words.List(lines, most: most)}";
    }

    public Setting[] Settings() =>
        [
            new("file", Source) { Text = $"{Words.Shorten(Source, 120)}, {Words.Count(AllRows, "row")}" },
            new("columns", Columns.Select(column => column.Name), IsShown: false),
            new("transform", Transform, IsShown: false),
            .. Rate is null ? [] : (Setting[])[new("riskFreeColumn", Rate.Name)],
            new("rows", AllRows, IsShown: false),
            new("dates", Dates is var (from, to) ? (string[])[from, to] : null) { Text = $"{Dates?.From} to {Dates?.To}" },
            new("notes", Log.Notes, IsShown: Log.Notes.Count > 0) { Text = Words.Printable(string.Join("; ", Log.Notes.Take(12))) },
        ];

    /// <summary>These rows, in this order.</summary>
    public DataSet Select(int[] rows) =>
        this with
        {
            Columns = [.. Columns.Select(column => column with { Values = Pick(column.Values, rows, double.NaN) })],
            Rate = Rate is null ? null : Rate with { Values = Pick(Rate.Values, rows, double.NaN) },
            Lines = Pick(Lines, rows, 0),
            Groups = Groups is null ? null : Pick(Groups, rows, 0),
            Time = Time?.With(Pick(Time.Times, rows, double.NaN)),
        };

    /// <summary>Every column less the <see cref="Rate"/>.</summary>
    public DataSet InExcess() =>
        this with
        {
            Columns =
            [
                .. Columns.Select(column => column with { Values = [.. column.Values.Zip(Rate!.Values, (gain, rate) => gain - rate)] }),
            ],
        };

    /// <summary>Every value over 100.</summary>
    public DataSet FromPercent()
    {
        if (Log.HasPercentSigns)
        {
            throw Failure.BadUsage($"{Source} has percent signs, which are read as such already. --percent would divide by 100 again.");
        }

        Log.Note("values are in percent, so 1.5 is 0.015");
        return this with { Columns = Array.ConvertAll(Columns, Divided), Rate = Rate is null ? null : Divided(Rate) };

        static DataColumn Divided(DataColumn column) => column with { Values = Array.ConvertAll(column.Values, value => value / 100) };
    }

    /// <summary>Leaves out the first rows of each cluster, or of the one series.</summary>
    public DataSet WithoutStart(int rows)
    {
        if (rows == 0)
        {
            return this;
        }

        int[] seen = new int[1 + (Groups?.Max() ?? 0)];
        int[] kept = [.. Enumerable.Range(0, Rows).Where(row => seen[Groups?[row] ?? 0]++ >= rows)];
        return seen.Where(count => count > 0).Min() is var shortest && shortest > rows ? Select(kept) : throw NothingAfter(rows, shortest);
    }

    /// <summary>Transforms every column of a series, which must then have two rows.</summary>
    public DataSet Apply(Transform transform) => Transformed(transform) is { Rows: >= 2 } result ? result : throw TooShort(Source, Rows);

    /// <summary>A change belongs to the later of its two rows, and never spans two clusters.</summary>
    public DataSet Transformed(Transform transform)
    {
        if (transform == Transform.None)
        {
            return this;
        }

        int[] previous = transform == Transform.Log ? [.. Enumerable.Range(0, Rows)] : PreviousRows();
        DataColumn[] changed = [.. Columns.Select(column => column with { Values = Transformed(column, transform, previous) })];
        int[] kept = [.. Enumerable.Range(0, Rows).Where(row => previous[row] != NoRow)];
        return (this with { Columns = changed, Transform = transform, DatesRead = Dates }).Select(kept);
    }

    public static Failure NothingAfter(int warmUp, long rows) =>
        Failure.BadData($"--warm-up {warmUp} leaves nothing of a run that has only {Words.Count(rows, "row")}.");

    public static Failure TooShort(string source, long rows) =>
        Failure.BadData($"{source} has only {Words.Count(rows, "row")} of data, which is too few.");

    private static T[] Pick<T>(T[] values, int[] rows, T absent) => Array.ConvertAll(rows, row => row == NoRow ? absent : values[row]);

    private int[] PreviousRows()
    {
        Dictionary<int, int> latest = [];
        int[] previous = new int[Rows];
        for (int row = 0; row < Rows; row++)
        {
            int group = Groups?[row] ?? 0;
            previous[row] = latest.GetValueOrDefault(group, NoRow);
            latest[group] = row;
        }

        return previous;
    }

    private double[] Transformed(DataColumn column, Transform transform, int[] previous)
    {
        double[] x = column.Values;
        if (transform != Transform.Difference && Array.FindIndex(x, value => value <= 0) is >= 0 and var low)
        {
            throw Failure.BadData($"{Cell(low)} holds {x[low]}, but --transform {Words.Flag(transform)} needs values above 0.");
        }

        double[] values = [.. x.Select((value, row) => previous[row] == NoRow ? double.NaN : Change(x[previous[row]], value))];
        return Array.FindIndex(values, double.IsInfinity) is >= 0 and var overflow
            ? throw Failure.BadData($"{Cell(overflow)} changes by more than a number can hold.")
            : values;

        string Cell(int row) =>
            $"{Words.Capital(LineWord)} {Lines[row]}, {(LineWord == "column" ? "series" : "column")} {Words.Quote(column.Name)}";

        double Change(double before, double value) =>
            transform switch
            {
                Transform.Log => Math.Log(value),
                Transform.Difference => value - before,
                Transform.LogReturns => Math.Log(value) - Math.Log(before),
                _ => (value - before) / before,
            };
    }
}
