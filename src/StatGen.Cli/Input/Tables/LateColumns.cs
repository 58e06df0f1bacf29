namespace StatGen.Cli;

/// <summary>Finds the columns whose numbers start below the rows that gave the layout, as those of a share that was listed later.</summary>
internal static class LateColumns
{
    public static int[] Of(Header header, Layout layout, Func<IEnumerable<Row>> rows, DecimalMark? mark)
    {
        int[] empty =
        [
            .. Enumerable.Range(0, header.Names.Length).Where(column => layout.Kinds.ElementAtOrDefault(column) == CellKind.Empty),
        ];
        HashSet<int> late = [];
        foreach (Row row in empty is [] ? [] : rows().Where(row => row.Line > header.Line && !row.IsComment))
        {
            late.UnionWith(empty.Where(column => NumberText.IsNumber(row[column], mark)));
            if (late.Count == empty.Length)
            {
                break;
            }
        }

        return [.. late.Order()];
    }
}
