namespace StatGen;

/// <summary>A row, by the first place at which it stands, and how many rows are equal to it.</summary>
internal readonly record struct RepeatedRow(int First, int Count)
{
    public static RepeatedRow MostCommon(Series data)
    {
        int[] columns = [.. Enumerable.Range(0, data.Columns)];
        var byValues = EqualityComparer<int>.Create(
            (a, b) => Array.TrueForAll(columns, column => data.Column(column)[a] == data.Column(column)[b]),
            row => columns.Aggregate(0, (hash, column) => HashCode.Combine(hash, data.Column(column)[row]))
        );
        (int first, int count) = Enumerable.Range(0, data.Rows).CountBy(row => row, byValues).MaxBy(each => each.Value);
        return new(first, count);
    }
}
