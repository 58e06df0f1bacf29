using OxyPlot;
using StatGen.Hypotheses;

namespace StatGen.Reports;

/// <summary>A series with its break or its trend.</summary>
internal static class ChangeCharts
{
    private const double Tint = 0.25;

    /// <summary>The data, and then the running sum of the influence, which shows a break in any statistic as a peak.</summary>
    public static IEnumerable<Chart> OfBreak(BreakTestResult test, Observed data, Subject subject, string name, string place)
    {
        var time = new TimeAxis(data.Time);
        (Interval rows, bool rejects) = (test.RowInterval(subject.Level), TestMeaning.Rejects(test, subject.Level));
        Chart ofData = Marked(subject.Title!, data.Name, data.Values);
        SeriesChart.Draw(ofData, data.Values, time);
        if (test.Mention is { Name: "Mean" or "Median" } or { Call.Name: "Quantile" })
        {
            ofData.Segments(
                [
                    (time[0], test.Before, time[test.Row - 1], test.Before),
                    (time[test.Row], test.After, time[data.Values.Length - 1], test.After),
                ],
                Chart.Ink,
                "before and after",
                thickness: 2
            );
        }

        yield return ofData;

        double[] sums = Array.ConvertAll(test.Date.RunningSums[..^1], sum => sum / Math.Sqrt(test.Windows.Count));
        Chart ofSums = Marked($"The running sum of each row's pull on the {name}", "rises while it is above its usual value", sums);
        ofSums.Line(SeriesChart.Outline(sums, 0).Select(window => (time[test.Windows.RowOf(window)], sums[window])), Chart.Blue);
        yield return ofSums;

        Chart Marked(string title, string axis, double[] values)
        {
            var chart = new Chart(title, time.Scale(0, data.Values.Length - 1), new Scale(axis, values));
            var height = new Interval(values.Where(double.IsFinite).Min(), values.Where(double.IsFinite).Max());
            if (rejects)
            {
                chart.Band(
                    [(time[(int)rows.Lower], height), (time[(int)rows.Upper], height)],
                    Chart.Tint(Chart.Orange, Tint),
                    $"the break's {Words.Percent(subject.Level)} interval"
                );
            }

            string legend = $"{(rejects ? "the break" : "no clear break; the likeliest is")} at {place}, p = {Rounded.Chance(test.PValue)}";
            chart.Segments([(time[test.Row], height.Lower, time[test.Row], height.Upper)], Chart.Orange, legend, 2, LineStyle.Dash);
            return chart;
        }
    }

    /// <summary>The lines of the slope and of its interval's ends all pass through the middle of the data.</summary>
    public static Chart OfTrend(TrendTestResult test, Observed data, Subject subject, string slope)
    {
        const int Points = 40;
        (double[] values, var time) = (test.Series.Column(0).ToArray(), new TimeAxis(data.Time));
        int[] known = [.. Enumerable.Range(0, values.Length).Where(row => !double.IsNaN(values[row]))];
        int middle = known[known.Length / 2];
        double level = Selection.Median(Array.ConvertAll(known, row => values[row] - (test.Slope * (row - middle))));
        int[] rows = [.. Enumerable.Range(0, Points + 1).Select(i => (int)((values.Length - 1L) * i / Points)).Append(middle).Order()];
        Interval slopes = test.SlopeInterval(subject.Level);
        (double X, Interval Range)[] band = double.IsFinite(slopes.Width) ? [.. rows.Select(row => (time[row], RangeAt(row)))] : [];

        IEnumerable<double> reached = band.SelectMany(point => (double[])[point.Range.Lower, point.Range.Upper]);
        var chart = new Chart(subject.Title!, time.Scale(0, values.Length - 1), new Scale(data.Name, values.Concat(reached)));
        if (band.Length > 0)
        {
            chart.Band(band, Chart.Tint(Chart.Orange, Tint), $"the slope's {Words.Percent(subject.Level)} interval");
        }

        SeriesChart.Draw(chart, values, time);
        chart.Line(rows.Select(row => (time[row], At(row, test.Slope))), Chart.Orange, $"{slope}, p = {Rounded.Chance(test.PValue)}", 2);
        return chart;

        double At(int row, double rise) => level + (rise * (row - middle));

        Interval RangeAt(int row) =>
            row < middle ? new(At(row, slopes.Upper), At(row, slopes.Lower)) : new(At(row, slopes.Lower), At(row, slopes.Upper));
    }
}
