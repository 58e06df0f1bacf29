using System.Globalization;

namespace StatGen;

/// <summary>The group of each row of a series. Groups are numbered from 0, in the order in which they first appear.</summary>
internal sealed class RowGroups
{
    private readonly Func<int, object> _label;

    private RowGroups(int[] numbers, int count, Func<int, object> label) => (Numbers, Count, _label) = (numbers, count, label);

    /// <summary>For each row, the number of its group.</summary>
    public int[] Numbers { get; }

    public int Count { get; }

    /// <summary>Rows with equal labels make one group, wherever they stand.</summary>
    public static RowGroups Of<T>(IEnumerable<T> ids)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(ids);
        Dictionary<T, int> known = [];
        List<T> labels = [];
        List<int> numbers = [];
        foreach (T id in ids)
        {
            if (id is null or double.NaN or float.NaN)
            {
                throw Guard.Error(nameof(ids), $"ids has no label at row {numbers.Count} (counted from 0). Every row needs one.");
            }

            if (numbers.Count == Limits.MaxRows)
            {
                throw Guard.Error(nameof(ids), $"ids holds more labels than the limit of {Limits.MaxRows} rows.");
            }

            if (known.TryAdd(id, labels.Count))
            {
                labels.Add(id);
            }

            numbers.Add(known[id]);
        }

        return numbers.Count > 0
            ? new([.. numbers], labels.Count, group => labels[group])
            : throw Guard.Error(nameof(ids), $"ids is empty, but needs a label for each row.");
    }

    /// <summary>The user's own label of a group.</summary>
    public string Label(int group) => Convert.ToString(_label(group), CultureInfo.InvariantCulture) ?? "";

    public bool IsSameAs(RowGroups other) => Numbers.AsSpan().SequenceEqual(other.Numbers);

    /// <summary>The groups that others divide these into, numbered so that the pieces of each of these follow one another.</summary>
    public RowGroups DividedBy(RowGroups inner)
    {
        inner.RequireRows(Numbers.Length);
        (int Outer, int Inner)[] pairs = [.. Numbers.Zip(inner.Numbers)];
        (int Outer, int Inner)[] pieces = [.. pairs.Distinct().Order()];
        int[] numbers = Array.ConvertAll(pairs, pair => Array.BinarySearch(pieces, pair));
        return new(numbers, pieces.Length, piece => inner.Label(pieces[piece].Inner));
    }

    /// <summary>The windows that lie within one group each, group after group. The rows of a group keep their order.</summary>
    public WindowSet Arrange(WindowSet windows)
    {
        (Series series, int dimension, int stride) = (windows.Series, windows.Dimension, windows.Stride);
        RequireRows(series.Rows);
        (int[] rows, int[] starts) = SortRows();
        List<int> places = [];
        for (int group = 0; group < Count; group++)
        {
            for (long place = starts[group]; place + dimension <= starts[group + 1]; place += stride)
            {
                places.Add((int)place);
            }
        }

        return places.Count > 0
            ? new WindowSet(series.Take(rows), dimension, stride).Only(new([.. places]) { SourceRows = rows })
            : throw Guard.Error("ids", $"No group in ids has the {dimension} rows that one window needs (the statistic's Dimension).");
    }

    /// <summary>Among arranged windows, the first of each group that has any, and then their number.</summary>
    public int[] Edges(WindowSet windows) =>
        [.. Enumerable.Range(0, windows.Count).Where(i => i == 0 || GroupOf(windows, i) != GroupOf(windows, i - 1)), windows.Count];

    public int GroupOf(WindowSet windows, int index) => Numbers[windows.RowOf(index)];

    public void RequireRows(int rows)
    {
        if (Numbers.Length != rows)
        {
            throw Guard.Error("ids", $"ids has {Numbers.Length} labels, but there are {rows} rows. It needs one label for each row.");
        }
    }

    /// <summary>The rows group after group, and where each group starts among them.</summary>
    private (int[] Rows, int[] Starts) SortRows()
    {
        int[] starts = new int[Count + 1];
        foreach (int group in Numbers)
        {
            starts[group + 1]++;
        }

        for (int group = 0; group < Count; group++)
        {
            starts[group + 1] += starts[group];
        }

        int[] next = [.. starts];
        int[] rows = new int[Numbers.Length];
        for (int row = 0; row < rows.Length; row++)
        {
            rows[next[Numbers[row]]++] = row;
        }

        return (rows, starts);
    }
}
