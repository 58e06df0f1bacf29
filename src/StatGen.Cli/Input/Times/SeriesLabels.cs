namespace StatGen.Cli;

/// <summary>Finds the columns, such as a ticker, that tell apart several series which share their dates.</summary>
internal static class SeriesLabels
{
    private const int MostColumns = 64;

    /// <summary>How to choose one series; null if no columns part the rows into series with one row a date.</summary>
    public static string? Find(IEnumerable<Row> rows, SharedTimes sharing, ColumnList columns, int[] chosen, ReadSettings settings)
    {
        double[] times = sharing.Order;

        // Words label a series more often than numbers do. A week or an hour only tells the time more finely.
        int[] candidates =
        [
            .. columns
                .Worded.Concat(Enumerable.Range(0, columns.Count))
                .Distinct()
                .Except(chosen)
                .Except(columns.Time!.Columns)
                .Where(column => !ColumnNames.Timely().IsMatch(columns.Name(column)))
                .Take(MostColumns),
        ];
        HashSet<string>[] values = Values(rows, candidates, most: times.Length / 2);
        int[] labels = [.. candidates.Where((_, index) => AreLabels(values[index], times.Length, sharing.MostAtOnce))];
        int[] words = [.. labels.Intersect(columns.Worded)];
        IEnumerable<int[]> choices = labels.Take(6).Select(column => (int[])[column]).Concat([words, labels]);
        if (choices.FirstOrDefault(choice => choice.Length > 0 && TellApart(choice)) is not { } found)
        {
            return null;
        }

        Row first = rows.First();
        string some = Words.List(values[Array.IndexOf(candidates, found[0])].Select(Words.Quote), most: 8);
        string flags = string.Join(' ', found.Select(column => new Condition(columns.Handle(column), first[column])));
        string pooling = settings.CanPool
            ? $" To use them all, as groups that are independent of each other, "
                + $"add --cluster {CommandLineText.Quote(columns.Handle(found[0]))}."
            : "";
        string by = CommandLineText.Quote(string.Join(',', columns.By.Union(found).Select(columns.Handle)));
        string splitting = settings.CanSplit ? $" To get a result for each, use --by {by}." : "";
        return $"{Words.Quote(columns.Name(found[0]))} holds {some}. Choose one series, as with {flags}.{pooling}{splitting}";

        bool TellApart(int[] choice)
        {
            // A few rows may be there twice.
            (double, string)[] distinct =
            [
                .. rows.Select((row, index) => (times[index], string.Join('\n', choice.Select(column => row[column])))).Distinct(),
            ];
            return distinct.Length >= 0.95 * times.Length && sharing.RunSideBySide(distinct);
        }
    }

    /// <summary>A label comes back. A number is one only if it is whole and has about as many values as a date has rows.</summary>
    private static bool AreLabels(HashSet<string> values, int rows, int mostAtOnce)
    {
        double[] numbers = [.. values.Select(NumberText.Parse).OfType<double>()];
        bool areMeasured = 2 * numbers.Length > values.Count && (!numbers.All(double.IsInteger) || values.Count > 2 * mostAtOnce);
        return values.Count > 1 && values.Count <= rows / 2 && !areMeasured;
    }

    private static HashSet<string>[] Values(IEnumerable<Row> rows, int[] columns, int most)
    {
        const int MostKept = 50_000;
        HashSet<string>[] values = [.. columns.Select(_ => new HashSet<string>())];
        foreach (Row row in rows)
        {
            for (int index = 0; index < columns.Length; index++)
            {
                if (values[index].Count <= Math.Min(most, MostKept))
                {
                    values[index].Add(row[columns[index]]);
                }
            }
        }

        return Array.ConvertAll(values, found => found.Count > MostKept ? [] : found);
    }
}
