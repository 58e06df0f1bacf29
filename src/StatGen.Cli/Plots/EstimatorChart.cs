namespace StatGen.Cli;

/// <summary>One figure of a study, as a bar for each estimator and kind of outlier.</summary>
internal static class EstimatorChart
{
    public static Chart Of(string title, string figure, StudyAverage[] averages, Func<StudyAverage, double> value)
    {
        string[] bottomUp = [.. averages.Select(average => average.Estimator).Distinct().Reverse()];
        IGrouping<string, StudyAverage>[] kinds = [.. averages.GroupBy(average => average.Outliers)];
        var chart = new Chart(
            title,
            new Scale(figure, [0, .. averages.Select(value)], ticks: 5) { Margin = (0, 0.04) },
            Scale.OfNames([.. bottomUp.Reverse()]),
            height: 170 + (26 * bottomUp.Length)
        );
        double thickness = 0.76 / kinds.Length;
        foreach ((int index, IGrouping<string, StudyAverage> kind) in kinds.Index())
        {
            double Top(StudyAverage average) => Array.IndexOf(bottomUp, average.Estimator) + 0.38 - (index * thickness);
            chart.Bars(
                kind.Select(average => (0.0, Top(average) - thickness, value(average), Top(average))),
                index == 0 ? Chart.Blue : Chart.Orange,
                $"{kind.Key} outliers"
            );
        }

        return chart;
    }
}
