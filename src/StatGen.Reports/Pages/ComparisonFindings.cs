namespace StatGen.Reports;

/// <summary>What one comparison or several say.</summary>
internal static class ComparisonFindings
{
    public static Findings Of(ComparisonResult result, Subject subject)
    {
        string name = result.First.Name == result.Second.Name ? CodeWords.Statistic(result.First.Mention) : result.Name;
        return Of([new Compared(name, result, subject.Level)], subject);
    }

    public static Findings OfAll(VectorComparisonResult results, Subject subject) =>
        Of([.. results.Select(result => new Compared(result.Name, result, subject.Level))], subject);

    /// <param name="all">The comparisons.</param>
    /// <param name="first">What the first side is called, after the name of a value: "in the first series".</param>
    /// <param name="second">The same for the second.</param>
    public static string Meaning(IReadOnlyList<Compared> all, string first, string second)
    {
        string level = Words.Percent(all[0].Level);
        if (all is not [var only])
        {
            string[] clauses =
            [
                .. Clause(ends => ends.Lower > 0, $"The value is higher {first} for"),
                .. Clause(ends => ends.Upper < 0, $"The value is lower {first} for"),
                .. Clause(ends => ends.Contains(0), "The data does not show which is higher for"),
            ];
            return $"Each interval holds its own true value with {level} confidence. {string.Join(' ', clauses)}".TrimEnd();
        }

        string found =
            $"The {only.Name} is {Rounded.Of(only.First.Estimate, only.First.StandardError)} {first} "
            + $"and {Rounded.Of(only.Second.Estimate, only.Second.StandardError)} {second}.";
        Interval difference = only.Difference.Interval;
        if (double.IsNaN(difference.Width))
        {
            return $"{found} No interval could be computed.";
        }

        string ratio = only.HasPlainRatio ? $", and the true ratio between {Rounded.Range(only.Ratio.Interval, "and")}" : "";
        string verdict = difference switch
        {
            _ when only.IsTooShort => "But the data is too short for that to be trusted.",
            { Lower: > 0 } => $"So it is higher {first}.",
            { Upper: < 0 } => $"So it is lower {first}.",
            _ => "So the data does not show which is higher.",
        };
        return $"{found} With {level} confidence, the true difference lies between {Rounded.Range(difference, "and")}{ratio}. {verdict}";

        IEnumerable<string> Clause(Func<Interval, bool> holds, string words)
        {
            string[] names = [.. all.Where(each => holds(each.Difference.Interval)).Select(each => Words.Shorten(each.Name, 60))];
            return names.Length == 0 ? [] : [$"{words} {Words.List(names, most: 6)}."];
        }
    }

    private static Findings Of(Compared[] all, Subject subject)
    {
        string title = subject.Title
            ?? $"Comparison of {(all.Length == 1 ? "the " : "")}{Words.List(all.Select(each => each.Name), most: 4)}";
        ComparedRow[] rows = [.. all.SelectMany(each => each.Rows)];
        double[] errors = [.. rows.Select(row => row.StandardError)];
        Warning[] remarks = ComparisonResult.RemarksOf(all.Select(each => each.Result), subject.Level);
        TableColumn[] columns =
        [
            TableColumn.Names("name", all.SelectMany(each => each.Rows, (each, _) => each.Name)) with
            {
                IsShown = all.Length > 1,
            },
            TableColumn.Names("value", rows.Select(row => row.Label)),
            TableColumn.Numbers("estimate", [.. rows.Select(row => row.Estimate)], errors),
            TableColumn.Numbers("adjustedError", errors),
            .. TableColumn.Ends([.. rows.Select(row => row.Interval)], subject.Level),
            TableColumn.Numbers("pValue", [.. rows.Select(row => row.PValue ?? double.NaN)]) with
            {
                Heading = "p-value",
                Texts = [.. rows.Select(row => row.PValue is { } p ? Rounded.Chance(p) : "")],
            },
        ];
        return new(title)
        {
            Meaning = Meaning(all, "in the first series", "in the second"),
            Table = new Table("estimates", columns),
            Settings = [new("method", CodeWords.Method(all[0].Result.Method))],
            Charts = () =>
                ComparisonChart
                    .Of(title, all, ("first", "second"), showsRatios: all.Any(each => each.HasPlainRatio))
                    .Concat(SeriesChart.OfEach(subject.Columns)),
            Warnings = Warning.Texts(remarks.Cautions()),
            Notes = Warning.Texts(remarks.Notes()),
        };
    }
}
