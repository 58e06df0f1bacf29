namespace StatGen.Reports;

/// <summary>What the estimates of many series say, and which of them differ from a value.</summary>
internal static class EachFindings
{
    private const int MostCharts = 12;

    /// <param name="lists">One for each statistic. Its p-values are adjusted for the number of series alone.</param>
    /// <param name="subject">The level and the title.</param>
    /// <param name="value">What each estimate is held against.</param>
    /// <param name="alternative">Where the true value lies if it is not that.</param>
    public static Findings Of(EstimateList[] lists, Subject subject, double value = 0, Alternative alternative = Alternative.TwoSided)
    {
        SeriesOutcome[] series = lists[0].Grid.Series;
        ManyTests[] tests = Array.ConvertAll(lists, list => list.Grid.Test(value / list.Factor, alternative, list.Output));
        string title = subject.Title
            ?? Words.Capital($"{Words.List(lists.Select(list => list.Name), most: 4)} in each of {series.Length:N0} series");

        // Rounding makes 1 - 0.95 a little more than 0.05, and 1 - 0.9 a little less than 0.1.
        double rate = Math.Round(1 - subject.Level, 12);
        int[][] found = Array.ConvertAll(tests, test => Enumerable.Range(0, series.Length).Where(i => test.Adjusted[i] <= rate).ToArray());
        IEnumerable<string> sentences = lists.Select((list, which) => Sentence(list, found[which], tests[which], value, alternative));
        TableColumn[] columns =
        [
            TableColumn.Names("series", lists.SelectMany(_ => series.Select(each => each.Name))),
            TableColumn.Counts("rows", lists.SelectMany(list => list.Grid.Series.Select(each => each.Rows))),
            .. EstimateList.Columns(
                lists,
                Chances("pValue", tests.SelectMany(test => test.PValues)) with
                {
                    IsShown = false,
                },
                Chances("adjustedPValue", tests.SelectMany(test => test.Adjusted)) with
                {
                    Heading = $"adjusted p, against {value:G6}",
                }
            ),
        ];
        return new(title)
        {
            Meaning =
                $"Each interval holds its own true value with {Words.Percent(subject.Level)} confidence, so among many some will miss. "
                + $"{string.Join(' ', sentences)} The tests allow for the number of series: on average, at most {Words.Percent(rate)} "
                + "of their findings are false.",
            Table = new("estimates", columns),
            Settings =
            [
                new("value", value, IsShown: false),
                new("alternative", alternative, IsShown: alternative != Alternative.TwoSided),
                .. EstimateList.Settings(lists),
            ],
            Charts = () =>
                lists
                    .Take(MostCharts)
                    .Select((list, which) => EachChart.Of(lists.Length == 1 ? title : Words.Capital(list.Name), list, found[which], value)),
            Warnings =
            [
                .. EstimateList.Remarks(lists, areNotes: false),
                .. tests.SelectMany(test => test.Cautions).Select(warning => lists[0].Explain(warning, 0)).Distinct(),
            ],
            Notes = EstimateList.Remarks(lists, areNotes: true),
        };
    }

    private static TableColumn Chances(string key, IEnumerable<double> chances) =>
        new(key, [.. chances.Cast<object>()], [.. chances.Select(Rounded.Chance)]);

    private static string Sentence(EstimateList list, int[] found, ManyTests tests, double value, Alternative alternative)
    {
        string tested = $"{tests.PValues.Count(p => !double.IsNaN(p)):N0} series";
        if (found.Length == 0)
        {
            string claim = alternative switch
            {
                Alternative.Less => "lie below",
                Alternative.Greater => "lie above",
                _ => "differ from",
            };
            return $"The {list.Name} is not shown to {claim} {value:G6} in any of {tested}.";
        }

        IEnumerable<string> clauses =
            from place in found
            orderby tests.Adjusted[place]
            group Words.Shorten(list.Estimates[place].Name) by list.Estimates[place].Value > value into side
            orderby !side.Key
            select $"{(side.Key ? "above" : "below")} {value:G6} in {side.Count():N0} ({Words.List(side, most: 6)})";
        return $"Of {tested}, the {list.Name} lies {Words.List(clauses)}.";
    }
}
