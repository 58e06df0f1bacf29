namespace StatGen.Cli;

/// <summary>Keeps the rows that --where asks for.</summary>
internal static class RowFilter
{
    private const int MostListed = 12;

    /// <summary>A row must hold one of the values that were given for each column. That no row does is an error.</summary>
    public static IEnumerable<Row> Apply(IEnumerable<Row> rows, ColumnList columns, ReadLog log) =>
        columns.Conditions.Length == 0 ? rows : Matching(rows, columns, Spellings(rows, columns, log));

    /// <summary>The same in one pass, in which a condition's spelling is told from the rows up to the end of each stretch.</summary>
    public static IEnumerable<Row> ApplyOnce(IEnumerable<Row[]> stretches, ColumnList columns, ReadLog log)
    {
        Search[] searches = SearchesOf(columns);
        string?[] used = new string?[searches.Length];
        (Row[]? first, bool isFound) = (null, false);
        foreach (Row[] stretch in stretches)
        {
            first ??= stretch;
            ILookup<int, string> wanted = Look(stretch, searches);
            foreach (
                (int place, (int column, Condition condition, List<string> alike)) in searches
                    .Index()
                    .Where(each => each.Item.Alike.Count > 0)
            )
            {
                used[place] ??= Spelling(condition, alike);
                if (!wanted[column].Contains(used[place]))
                {
                    throw Failure.BadData(
                        $"{condition} was taken to mean {Words.Quote(used[place]!)}, but from line {stretch[0].Line} on the file "
                            + "also has that very text. --stream cannot go back, so leave out the lines above with --skip, "
                            + "or repeat --where to keep both."
                    );
                }
            }

            foreach (Row row in stretch.Where(row => Meets(row, wanted)))
            {
                isFound = true;
                yield return row;
            }
        }

        ILookup<int, string> settled = Look([], searches);
        NoteOthers(searches, settled, log);
        if (!isFound)
        {
            throw NoRow(first ?? [], columns, settled, "starts with");
        }
    }

    /// <summary>The text that each condition stands for, by its column.</summary>
    private static ILookup<int, string> Spellings(IEnumerable<Row> rows, ColumnList columns, ReadLog log)
    {
        Search[] searches = SearchesOf(columns);
        ILookup<int, string> wanted = Look(rows, searches);
        NoteOthers(searches, wanted, log);
        return wanted;
    }

    private static Search[] SearchesOf(ColumnList columns) =>
        [.. columns.Conditions.Select(each => new Search(each.Column, each.Condition, []))];

    /// <summary>Takes note of the spellings in more rows, and returns the text that each condition stands for so far.</summary>
    private static ILookup<int, string> Look(IEnumerable<Row> rows, Search[] searches)
    {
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

        return searches.ToLookup(each => each.Column, each => Spelling(each.Condition, each.Alike));
    }

    private static void NoteOthers(Search[] searches, ILookup<int, string> wanted, ReadLog log)
    {
        foreach ((int column, Condition condition, List<string> alike) in searches)
        {
            if (alike.Except(wanted[column]).ToArray() is [_, ..] others)
            {
                log.Note($"{condition} leaves out {Words.List(others.Select(Words.Quote), most: 4)}");
            }
        }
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
        foreach (Row row in rows.Where(row => Meets(row, wanted)))
        {
            isFound = true;
            yield return row;
        }

        if (!isFound)
        {
            throw NoRow(rows, columns, wanted, "holds");
        }
    }

    private static bool Meets(Row row, ILookup<int, string> wanted) => wanted.All(column => column.Contains(row[column.Key]));

    private static Failure NoRow(IEnumerable<Row> rows, ColumnList columns, ILookup<int, string> wanted, string verb)
    {
        string conditions = string.Join(' ', columns.Conditions.Select(each => each.Condition));
        return Failure.BadData($"No row meets {conditions}. {string.Join(' ', wanted.Select(column => Values(column.Key)))}");

        string Values(int column)
        {
            string[] values = [.. rows.Select(row => row[column]).Distinct().Take(MostListed + 1).Select(Words.Quote)];
            string listed = values.Length > MostListed ? $"{string.Join(", ", values[..MostListed])} and others" : Words.List(values);
            return $"{Words.Quote(columns.Name(column))} {verb} {listed}.";
        }
    }

    /// <summary>A condition, with the texts found so far that resemble its value.</summary>
    private sealed record Search(int Column, Condition Condition, List<string> Alike);
}
