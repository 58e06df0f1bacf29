namespace StatGen.Reports;

/// <summary>The end of the series, where it is known, and the forecasts inside their prediction intervals.</summary>
internal static class FanChart
{
    private static readonly double[] InnerLevels = [0.8, 0.5];

    public static Chart Of(string title, ForecastResult forecast, double level, Observed? past)
    {
        double[] values = past?.Values ?? [];
        int first = Math.Max(0, values.Length - Math.Max(50, 4 * forecast.Count));
        var time = new TimeAxis(past?.Time, forecast.Count);
        double[] levels = [level, .. InnerLevels.Where(inner => inner < level)];
        (double X, Interval Range)[][] bands = [.. levels.Select(each => Ahead(step => step.Interval(each)))];
        (double X, Interval Range)[] middle = Ahead(step => new Interval(step.Estimate, step.Estimate));

        Scale across = past is null
            ? Scale.Across("steps ahead", [middle[0].X, middle[^1].X], 1)
            : time.Scale(first, values.Length + forecast.Count - 1);
        IEnumerable<double> ends = bands[0].Concat(middle).SelectMany(point => new[] { point.Range.Lower, point.Range.Upper });
        var chart = new Chart(title, across, new Scale(past?.Name ?? "value", [.. values[first..], .. ends]));
        for (int band = 0; band < bands.Length; band++)
        {
            chart.Band(bands[band], Chart.Tint(Chart.Blue, 0.16 * (band + 1)), $"{Words.Percent(levels[band])} interval");
        }

        if (past is not null)
        {
            chart.Line(SeriesChart.Outline(values, first).Select(row => (time[row], values[row])), Chart.Ink, "observed");
        }

        chart.Line(middle.Select(point => (point.X, point.Range.Lower)), Chart.Blue, "forecast", 2.2);
        return chart;

        // The fan opens from the last value. A single step with no past is given some width, or it would not show.
        (double X, Interval Range)[] Ahead(Func<ForecastStep, Interval> range)
        {
            (double X, Interval Range)[] points = [.. forecast.Select((step, ahead) => (time[values.Length + ahead], range(step)))];
            if (values is [.., var last])
            {
                return [(time[values.Length - 1], new Interval(last, last)), .. points];
            }

            return points is [var only] ? [(0.5, only.Range), (1.5, only.Range)] : points;
        }
    }
}
