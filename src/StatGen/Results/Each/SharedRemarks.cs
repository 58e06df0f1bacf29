namespace StatGen;

/// <summary>Says once what many series have in common: in the words of the first that has it, and with the names of the others.</summary>
internal static class SharedRemarks
{
    private const int MostNamed = 4;

    /// <summary>So many causes of failure are each told in full.</summary>
    private const int MostCauses = 10;

    /// <summary>Each remark with the place of the series that it quotes. Failures come first.</summary>
    public static IEnumerable<(int Place, Warning Remark)> Merge(ResultGrid grid, IEnumerable<Warning>[] ofEach)
    {
        (int Place, Warning Remark)[] all = [.. ofEach.SelectMany((remarks, place) => remarks.Select(remark => (place, remark)))];
        ILookup<bool, (int Place, Warning Remark)> byFailure = all.ToLookup(each => grid.Series[each.Place].Error is not null);
        string[] causes = [.. byFailure[true].Select(each => each.Remark.Finding).Distinct().Take(MostCauses - 1)];
        IEnumerable<IEnumerable<(int Place, Warning Remark)>> groups =
        [
            .. byFailure[true].GroupBy(each => Array.IndexOf(causes, each.Remark.Finding)),
            .. byFailure[false].GroupBy(each => (each.Remark.Kind, each.Remark.IsNote, each.Remark.Phrase.Template)),
        ];
        return groups.Select(alike => Quote(grid, alike.First().Remark, [.. alike.Select(each => each.Place).Distinct()]));
    }

    private static (int, Warning) Quote(ResultGrid grid, Warning first, int[] places)
    {
        int offset = grid.Stretches?.FirstRow(places[0]) ?? 0;
        Phrase finding = $"{grid.Series[places[0]].Name}: {first.FromRow(offset).Phrase}{Others(grid, places[1..])}";
        return (places[0], first.Reworded(finding) with { Rows = [.. first.Rows.Select(row => offset + row)] });
    }

    private static string Others(ResultGrid grid, int[] places)
    {
        if (places.Length == 0)
        {
            return "";
        }

        string count = Invariant.Text($" There is a similar finding for {places.Length} more of the {grid.Count}");
        string names = string.Join(", ", places.Take(MostNamed).Select(place => grid.Series[place].Name));
        return grid.Stretches is null
            ? $"{count} series ({names}{(places.Length > MostNamed ? ", ..." : "")})."
            : $"{count} stretches, up to {grid.Series[places[^1]].Name}.";
    }
}
