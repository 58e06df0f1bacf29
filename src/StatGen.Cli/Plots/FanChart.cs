namespace StatGen.Cli;

/// <summary>The end of the series, and the forecasts inside their prediction intervals.</summary>
internal static class FanChart
{
    private static readonly double[] InnerLevels = [0.8, 0.5];

    public static Chart Of(DataSet data, ForecastResult forecast, double level)
    {
        double[] values = data.Columns[0].Values;
        int last = data.Rows - 1,
            first = Math.Max(0, data.Rows - Math.Max(50, 4 * forecast.Count));
        var time = new TimeAxis(data);
        double[] levels = [level, .. InnerLevels.Where(inner => inner < level)];
        (double X, Interval Range)[][] bands =
        [
            .. levels.Select(each =>
                forecast
                    .Select((step, ahead) => (time[last + 1 + ahead], step.Interval(each)))
                    .Prepend((time[last], new Interval(values[last], values[last])))
                    .ToArray()
            ),
        ];

        var chart = new Chart(
            $"Forecast of {data.Label(0)}",
            time.Scale(first, last + forecast.Count),
            new Scale(
                data.Label(0),
                [
                    .. values[first..],
                    .. forecast.Select(step => step.Estimate),
                    .. bands[0].SelectMany(point => new[] { point.Range.Lower, point.Range.Upper }),
                ]
            )
        );
        for (int band = 0; band < bands.Length; band++)
        {
            chart.Band(bands[band], Chart.Tint(Chart.Blue, 0.16 * (band + 1)), $"{Words.Percent(levels[band])} interval");
        }

        chart.Line(SeriesChart.Outline(values, first).Select(row => (time[row], values[row])), Chart.Ink, "observed");
        chart.Line(
            forecast.Select((step, ahead) => (time[last + 1 + ahead], step.Estimate)).Prepend((time[last], values[last])),
            Chart.Blue,
            "forecast",
            2.2
        );
        return chart;
    }
}
