namespace StatGen.Cli;

/// <summary>One series of a file that holds many: its data, or else why it has none.</summary>
internal sealed record LabelledData(string Label, DataSet? Data, Failure? Failure)
{
    public static LabelledData Of(string label, Func<DataSet> read)
    {
        try
        {
            return new(label, read(), null);
        }
        catch (Failure failure) when (failure.Code == ExitCode.BadData)
        {
            return new(label, null, failure);
        }
    }
}

/// <summary>The series of a file, as --by parts them.</summary>
/// <param name="By">The names of the columns that label them.</param>
/// <param name="Series">In the order in which their labels first appear.</param>
/// <param name="Log">What concerns the whole file.</param>
internal sealed record SplitData(string[] By, LabelledData[] Series, ReadLog Log)
{
    private const int MostTold = 8;

    /// <summary>The first series that could be read. All have its columns and its transform.</summary>
    public DataSet First { get; } =
        Series.Select(each => each.Data).FirstOrDefault(data => data is not null)
        ?? throw Failure.BadData($"No series could be used. In {Words.Quote(Series[0].Label)}: {Series[0].Failure!.Message}");

    public string[] Warnings => [.. Log.Warnings, .. Told(data => data.Warnings.Except(Log.Warnings), "warnings")];

    public Setting[] Settings()
    {
        int rows = Series.Sum(each => each.Data?.Rows ?? 0);
        string[] notes = [.. Log.Notes, .. Told(data => data.Log.Notes.Except(Log.Notes), "notes")];
        return
        [
            new("file", First.Source) { Text = $"{Words.Shorten(First.Source, 120)}, {Words.Count(rows, "row")}" },
            .. First.Settings().Where(setting => setting.Key is "columns" or "transform" or "riskFreeColumn"),
            new("rows", rows, IsShown: false),
            new("by", By) { Text = $"{Words.Printable(Words.List(By))}, {Series.Length:N0} series" },
            new("notes", notes, IsShown: notes.Length > 0) { Text = Words.Printable(string.Join("; ", notes)) },
        ];
    }

    /// <summary>Each text once, with the series that have it unless all do. Past the first few they are only counted.</summary>
    public IEnumerable<string> Told(Func<DataSet, IEnumerable<string>> textsOf, string noun)
    {
        LabelledData[] read = Array.FindAll(Series, each => each.Data is not null);
        IGrouping<string, string>[] texts = [.. from each in read from text in textsOf(each.Data!) group each.Label by text];
        foreach (IGrouping<string, string> labels in texts.Take(MostTold))
        {
            yield return labels.Count() == read.Length && read.Length > 1 ? labels.Key : $"{Named(labels)}: {labels.Key}";
        }

        if (texts.Length > MostTold)
        {
            yield return $"There are more {noun} on the reading of {Named(texts.Skip(MostTold).SelectMany(labels => labels).Distinct())}. "
                + "Choose one series with --where to see them.";
        }
    }

    private static string Named(IEnumerable<string> labels) => Words.List(labels.Select(label => Words.Shorten(label)), most: 4);
}
