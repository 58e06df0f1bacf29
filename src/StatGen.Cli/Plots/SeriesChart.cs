namespace StatGen.Cli;

/// <summary>A column against time.</summary>
internal static class SeriesChart
{
    /// <summary>More than a plot has pixels across.</summary>
    private const int Buckets = 1000;

    public static IEnumerable<Chart> OfEach(DataSet data) =>
        data.Columns.Select(
            (column, index) =>
            {
                var time = new TimeAxis(data);
                var chart = new Chart(
                    $"The series: {data.Label(index)}",
                    time.Scale(0, data.Rows - 1),
                    new Scale(data.Label(index), column.Values),
                    height: 300
                );
                chart.Line(
                    Outline(column.Values, 0).Select(row => (time[row], column.Values[row])),
                    Chart.Blue,
                    thickness: data.Rows > 500 ? 0.8 : 1.4
                );
                return chart;
            }
        );

    /// <summary>
    /// The rows from the first on. Of a long series only the lowest and highest of each stretch, which draw the same picture.
    /// </summary>
    public static IEnumerable<int> Outline(double[] values, int first) =>
        Enumerable
            .Range(first, values.Length - first)
            .Chunk(1 + ((values.Length - first) / Buckets))
            .SelectMany(rows => new[] { rows.MinBy(row => values[row]), rows.MaxBy(row => values[row]) }.Order())
            .Append(values.Length - 1)
            .Distinct();
}
