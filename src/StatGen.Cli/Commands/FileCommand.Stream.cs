namespace StatGen.Cli;

internal abstract partial class FileCommand
{
    /// <summary>Streams the columns of --column or --all-columns, which must be at least so many.</summary>
    protected DataSet StreamSeveral(Run run, Needs needs, int least, StreamedSums sums)
    {
        Func<ColumnList, int[]> choose = Several(run, least);
        return Stream(run, needs, PathOfFile(run), file => choose(file.Columns), sums, run.Job);
    }

    /// <summary>Gives the rows to the sums as they are read. What it returns describes them, and of a long file holds only a few.</summary>
    protected static DataSet Stream(
        Run run,
        Needs needs,
        string path,
        Func<DataFile, int[]> choose,
        StreamedSums sums,
        IProgress<double> progress
    )
    {
        ReadSettings settings = StreamFlags.Checked(SettingsFor(run, needs, run.Arguments.Get(Column) ?? [], path));
        using var input = new StreamedFile(path);
        run.Outputs.Protect(input.Start, input.Length);
        TableSource source = input.Open(settings, run.Job.Interruption);
        var file = new DataFile(source);
        int[] chosen = choose(file);
        if (source.Rest is null)
        {
            DataSet whole = Prepare(run, Read(file, _ => chosen));
            sums.Add(whole);
            return whole;
        }

        (var outline, int warmUp, long rows) = (new Outline(), run.Arguments.Get(WarmUp) ?? 0, 0);
        foreach ((DataSet stretch, int repeated) in file.ReadStretches(WithRate(file, chosen)))
        {
            DataSet data = Without(stretch, (int)Math.Clamp(warmUp - (rows - repeated), 0, stretch.Rows));
            if (data.Rows > 0)
            {
                outline.AddDates(data);
                Take(Prepare(run, RateApart(file, data), repeats: repeated == 1 && rows > warmUp));
            }

            rows += stretch.Rows - repeated;
            run.Job.ReportRows(rows);
            if (input.Share is { } share)
            {
                progress.Report(share);
            }
        }

        return outline.Finish() ?? throw (rows <= warmUp ? DataSet.NothingAfter(warmUp, rows) : DataSet.TooShort(file.Name, rows - warmUp));

        void Take(DataSet prepared)
        {
            if (prepared.Rows > 0)
            {
                sums.Add(prepared);
                outline.Add(prepared);
            }
        }
    }

    /// <summary>What the flags do to a stretch, whose first row may repeat the last one before. A change starts from that row.</summary>
    private static DataSet Prepare(Run run, DataSet data, bool repeats)
    {
        Transform transform = run.Arguments.Get(Transformation) ?? Transform.None;
        data = (run.Arguments.Get(Percent) ? data.FromPercent() : data).Transformed(transform);
        return Without(data, repeats && transform is (Transform.None or Transform.Log) ? 1 : 0);
    }

    private static DataSet Without(DataSet data, int first) =>
        first == 0 ? data : data.Select([.. Enumerable.Range(first, data.Rows - first)]);
}
