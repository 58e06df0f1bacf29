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

/// <summary>The chosen columns of a file, with the line that each row came from.</summary>
internal sealed record DataSet(string Source, DataColumn[] Columns, int[] Lines, Timeline? Time, IReadOnlyList<string> Warnings)
{
    public Transform Transform { get; private init; }

    public int Rows => Lines.Length;

    public Series Series => Series.FromColumns([.. Columns.Select(column => column.Values)]);

    /// <summary>What the values of some columns now are, such as "log returns of DAX".</summary>
    public string Label(params IEnumerable<int> columns) =>
        Transform switch
        {
            Transform.Log => "log of ",
            Transform.Difference => "differences of ",
            Transform.LogReturns => "log returns of ",
            Transform.Returns => "returns of ",
            _ => "",
        } + Words.List(columns.Select(column => Words.Shorten(Columns[column].Name, 120)), most: 4);

    public Observed[] Observed => [.. Columns.Select((column, index) => new Observed(Label(index), column.Values, Time))];

    public Setting[] Settings() =>
        [
            new("file", Source) { Text = $"{Words.Shorten(Source, 120)}, {Words.Count(Rows, "value")}" },
            new("columns", Columns.Select(column => column.Name), IsShown: false),
            new("transform", Transform, IsShown: false),
            new("rows", Rows, IsShown: false),
        ];

    /// <summary>Transforms every column. A change from one row to the next belongs to the later row.</summary>
    public DataSet Apply(Transform transform)
    {
        int lost = transform is Transform.None or Transform.Log ? 0 : 1;
        if (Rows - lost < 2)
        {
            throw Failure.BadData($"{Source} has only {Words.Count(Rows, "row")} of data, which is too few.");
        }

        return transform == Transform.None
            ? this
            : this with
            {
                Columns = [.. Columns.Select(column => column with { Values = Transformed(column, transform, lost) })],
                Lines = Lines[lost..],
                Time = Time is null ? null : new Timeline(Time.Name, Time.Times[lost..], Time.Grain),
                Transform = transform,
            };
    }

    private double[] Transformed(DataColumn column, Transform transform, int lost)
    {
        double[] x = column.Values;
        if (transform != Transform.Difference && Array.FindIndex(x, value => value <= 0) is >= 0 and var row)
        {
            throw Failure.BadData(
                $"Line {Lines[row]}, column {Words.Quote(column.Name)} holds {x[row]}, "
                    + $"but --transform {Words.Flag(transform)} needs values above 0."
            );
        }

        double[] values =
        [
            .. Enumerable
                .Range(lost, x.Length - lost)
                .Select(t =>
                    transform switch
                    {
                        Transform.Log => Math.Log(x[t]),
                        Transform.Difference => x[t] - x[t - 1],
                        Transform.LogReturns => Math.Log(x[t]) - Math.Log(x[t - 1]),
                        _ => (x[t] - x[t - 1]) / x[t - 1],
                    }
                ),
        ];
        return Array.FindIndex(values, double.IsInfinity) is >= 0 and var overflow
            ? throw Failure.BadData(
                $"Line {Lines[overflow + lost]}, column {Words.Quote(column.Name)} changes by more than a number can hold."
            )
            : values;
    }
}
