namespace StatGen.Reports;

/// <summary>A column of data, with its name inside a sentence. NaN marks a gap.</summary>
internal sealed record Observed(string Name, double[] Values, Timeline? Time);

/// <summary>A column against time.</summary>
internal static class SeriesChart
{
    /// <summary>More than a plot has pixels across.</summary>
    private const int Buckets = 1000;

    private const int MostCharts = 8;

    public static IEnumerable<Chart> OfEach(IEnumerable<Observed> columns, string heading = "The data: ") =>
        columns.Take(MostCharts).Select(column => Of(column, heading));

    /// <summary>
    /// The rows from the first on. Of a long series only the lowest and highest of each stretch, which draw the same picture.
    /// </summary>
    public static IEnumerable<int> Outline(double[] values, int first) =>
        Enumerable
            .Range(first, values.Length - first)
            .Chunk(1 + ((values.Length - first) / Buckets))
            .Select(rows => Array.FindAll(rows, row => !double.IsNaN(values[row])) is { Length: > 0 } known ? known : rows)
            .SelectMany(rows => new[] { rows.MinBy(row => values[row]), rows.MaxBy(row => values[row]) }.Order())
            .Append(values.Length - 1)
            .Distinct();

    /// <summary>Draws a column on a chart of its own or of something more.</summary>
    public static void Draw(Chart chart, double[] values, TimeAxis time)
    {
        int[] rows = [.. Outline(values, 0)];
        chart.Line(rows.Select(row => (time[row], values[row])), Chart.Blue, thickness: values.Length > 500 ? 0.8 : 1.4);

        // A value between two gaps is on no line.
        chart.Dots(rows.Where(row => IsGap(row - 1) && IsGap(row + 1)).Select(row => (time[row], values[row])), Chart.Blue, size: 1.5);

        bool IsGap(int row) => row < 0 || row >= values.Length || double.IsNaN(values[row]);
    }

    private static Chart Of(Observed column, string heading)
    {
        double[] values = column.Values;
        var time = new TimeAxis(column.Time);
        var chart = new Chart(
            Words.Capital(heading + column.Name),
            time.Scale(0, values.Length - 1),
            new Scale(column.Name, values),
            height: 300
        );
        Draw(chart, values, time);
        return chart;
    }
}
