namespace StatGen.Cli;

/// <summary>Keeps the rows that --where asks for.</summary>
internal static class RowFilter
{
    private const int MostListed = 12;

    /// <summary>A row must hold one of the values that were given for each column. That no row does is an error.</summary>
    public static IEnumerable<Row> Apply(IEnumerable<Row> rows, ColumnList columns) =>
        columns.Conditions.Length == 0 ? rows : Matching(rows, columns);

    private static IEnumerable<Row> Matching(IEnumerable<Row> rows, ColumnList columns)
    {
        ILookup<int, Condition> wanted = columns.Conditions.ToLookup(each => each.Column, each => each.Condition);
        bool isFound = false;
        foreach (Row row in rows.Where(row => wanted.All(column => column.Any(condition => condition.Holds(row[column.Key])))))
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
