namespace StatGen.Cli;

/// <summary>Keeps the rows that --where asks for.</summary>
internal static class RowFilter
{
    private const int MostListed = 12;

    /// <summary>A row must hold one of the values that were given for each column. That no row does is an error.</summary>
    public static IEnumerable<Row> Apply(IEnumerable<Row> rows, ColumnList columns, ReadLog log) =>
        columns.Conditions.Length == 0 ? rows : Matching(rows, columns, Spellings(rows, columns, log));

    /// <summary>The text that each condition stands for, by its column.</summary>
    private static ILookup<int, string> Spellings(IEnumerable<Row> rows, ColumnList columns, ReadLog log)
    {
        (int Column, Condition Condition, List<string> Alike)[] searches =
        [
            .. columns.Conditions.Select(each => (each.Column, each.Condition, new List<string>())),
        ];
        foreach (Row row in rows)
        {
            foreach ((int column, Condition condition, List<string> alike) in searches)
            {
                bool hasRoom = alike.Count < MostListed || row[column] == condition.Value;
                if (hasRoom && !alike.Contains(row[column]) && condition.Resembles(row[column]))
                {
                    alike.Add(row[column]);
                }
            }
        }

        ILookup<int, string> wanted = searches.ToLookup(each => each.Column, each => Spelling(each.Condition, each.Alike));
        foreach ((int column, Condition condition, List<string> alike) in searches)
        {
            if (alike.Except(wanted[column]).ToArray() is [_, ..] others)
            {
                log.Note($"{condition} leaves out {Words.List(others.Select(Words.Quote), most: 4)}");
            }
        }

        return wanted;
    }

    /// <summary>The exact text wins. Another spelling stands in for it only if the column has just one.</summary>
    private static string Spelling(Condition condition, List<string> alike)
    {
        if (alike.Count == 0 || alike.Contains(condition.Value))
        {
            return condition.Value;
        }

        return alike is [var only]
            ? only
            : throw Failure.BadData(
                $"{condition} could mean {Words.List(alike.Select(Words.Quote), "or")}. "
                    + "Write it as the file does, and repeat --where to keep several."
            );
    }

    private static IEnumerable<Row> Matching(IEnumerable<Row> rows, ColumnList columns, ILookup<int, string> wanted)
    {
        bool isFound = false;
        foreach (Row row in rows.Where(row => wanted.All(column => column.Contains(row[column.Key]))))
        {
            isFound = true;
            yield return row;
        }

        if (!isFound)
        {
            string conditions = string.Join(' ', columns.Conditions.Select(each => each.Condition));
            throw Failure.BadData($"No row meets {conditions}. {string.Join(' ', wanted.Select(column => Values(column.Key)))}");
        }

        string Values(int column)
        {
            string[] values = [.. rows.Select(row => row[column]).Distinct().Take(MostListed + 1).Select(Words.Quote)];
            string listed = values.Length > MostListed ? $"{string.Join(", ", values[..MostListed])} and others" : Words.List(values);
            return $"{Words.Quote(columns.Name(column))} holds {listed}.";
        }
    }
}
