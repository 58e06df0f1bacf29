namespace StatGen;

/// <summary>Writes one replicate's values, column after column. It must not allocate.</summary>
internal delegate void SeriesWriter(ref RandomStream stream, Span<double> values);

/// <summary>A plan that writes a new series for each replicate, and takes it as one run.</summary>
internal sealed class SimulatedPlan : BootstrapPlan
{
    private readonly int _rows;
    private readonly int _stride;
    private readonly Func<SeriesWriter> _createWriter;

    private SimulatedPlan(Scheme resolved, SchemeContext context, int rows, int stride, Func<SeriesWriter> createWriter)
        : base(resolved, context, layout: null) => (_rows, _stride, _createWriter) = (rows, stride, createWriter);

    /// <summary>The rows that a new series must have: those of the data, unless another resample size was asked for.</summary>
    public static int RowsFor(SchemeContext context) =>
        Fitting(context.Windows.Series.Rows + ((long)(context.Size - context.Count) * context.Windows.Stride), context);

    /// <summary>Each worker's writer fills a series of <see cref="RowsFor"/> rows.</summary>
    public static SimulatedPlan OfSeries(
        Scheme resolved,
        SchemeContext context,
        Func<SeriesWriter> createWriter,
        double blockLength = double.NaN,
        bool ignoresDependence = false
    ) =>
        new(resolved, context, RowsFor(context), context.Windows.Stride, createWriter)
        {
            BlockLength = blockLength,
            IgnoresDependence = ignoresDependence,
        };

    /// <summary>Each worker's writer fills windows that lie end to end, and share no row.</summary>
    public static SimulatedPlan OfWindows(
        Scheme resolved,
        SchemeContext context,
        Func<SeriesWriter> createWriter,
        bool ignoresDependence = false
    ) =>
        new(resolved, context, Fitting((long)context.Size * context.Windows.Dimension, context), context.Windows.Dimension, createWriter)
        {
            IgnoresDependence = ignoresDependence,
        };

    /// <summary>For each column and, within it, each place in a window, the value there in every window.</summary>
    public static double[][] Coordinates(SchemeContext context)
    {
        WindowSet windows = context.Windows;
        Fitting((long)windows.Count * windows.Dimension, context);
        return
        [
            .. from column in Enumerable.Range(0, windows.Series.Columns)
            from place in Enumerable.Range(0, windows.Dimension)
            select Enumerable.Range(0, windows.Count).Select(i => windows[i][place, column]).ToArray(),
        ];
    }

    /// <summary>Refuses another resample size, for a scheme that ties each new value to a time in the data.</summary>
    public static void RequireSameSize(Scheme scheme, SchemeContext context)
    {
        if (context.Size != context.Count)
        {
            throw Guard.Error(
                "ResampleSize",
                $"ResampleSize is {context.Size}, but {scheme} writes one value for each observed one, "
                    + $"so a resample has the {context.Count} windows of the series."
            );
        }
    }

    public override Sampler CreateSampler()
    {
        int columns = Windows.Series.Columns;
        double[] values = new double[_rows * columns];
        SeriesWriter write = _createWriter();
        return new(
            Resample.Whole(new WindowSet(new Series(values, _rows, columns), Windows.Dimension, _stride)),
            (int _, ref RandomStream stream) => write(ref stream, values)
        );
    }

    private static int Fitting(long rows, SchemeContext context) =>
        rows <= Limits.MaxRows / context.Windows.Series.Columns
            ? (int)rows
            : throw Guard.Error(
                "scheme",
                $"Under this scheme a resample would hold {rows} rows of {context.Windows.Series.Columns} column(s), "
                    + $"and the limit is {Limits.MaxRows} values."
            );
}
