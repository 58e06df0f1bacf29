namespace StatGen.Cli;

internal sealed partial class DataFile
{
    /// <summary>The part of a file that holds one series. Its rows have passed --where already.</summary>
    private DataFile(DataFile whole, ReadSettings settings, IEnumerable<Row> rows) =>
        (_name, _settings, _table, _isPart) = (whole._name, settings, whole._table with { Rows = rows }, true);

    /// <summary>
    /// The rows of each label as a file of their own, in the order in which the labels first appear. So each series has its own dates, gaps
    /// and faults, just as if --where had chosen it.
    /// </summary>
    public (string Label, DataFile File)[] Split(int[] chosen)
    {
        if (chosen.Intersect(Columns.By).ToArray() is [_, ..] both)
        {
            throw Failure.BadUsage($"Column {Columns.Describe(both)} cannot hold both the values and the labels of --by.");
        }

        Columns.Admit([.. chosen, .. Columns.By], _log);
        OrderedDictionary<string, PackedRows> parts = [];
        HashSet<DecimalMark> marks = [];
        int[] written = Array.FindAll(chosen, column => !Columns.IsStatedNumber(column));
        foreach (Row row in Rows.Where(row => !row.IsBlank))
        {
            string label = string.Join(" / ", Columns.By.Select(column => LabelAt(row, column)));
            if (!parts.TryGetValue(label, out PackedRows? rows))
            {
                parts.Add(label, rows = []);
            }

            rows.Add(row);
            marks.UnionWith(written.Select(column => NumberText.MarkShownBy(row[column])).OfType<DecimalMark>());
        }

        // One series may hold only numbers such as 1.234, whose mark the others show.
        ReadSettings settings = marks.Count == 1 ? _settings with { DecimalMark = _settings.DecimalMark ?? marks.Single() } : _settings;
        return parts.Count > 0
            ? [.. parts.Select(part => (part.Key, new DataFile(this, settings, part.Value)))]
            : throw Failure.BadData($"{_name} has no rows of data.");
    }

    private string LabelAt(Row row, int column) =>
        row[column] != ""
            ? row[column]
            : throw Failure.BadData(
                $"{Columns.Place(row.Line, column)} is empty, but each row needs the label of its series. "
                    + $"Fill it in{Columns.OrSkip(row.Line)}."
            );
}
