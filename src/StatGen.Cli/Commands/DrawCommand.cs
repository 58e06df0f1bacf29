using System.CommandLine;

namespace StatGen.Cli;

internal sealed class DrawCommand()
    : FileCommand(
        "draw",
        "Writes the resamples themselves to the file of --csv, for a program of your own.",
        [Column, AllColumns, Length, .. SchemeFlags.All]
    )
{
    /// <summary>The file is made in memory, so that it is written whole or not at all.</summary>
    private const int MostValues = 5_000_000;
    private const int MostPlotted = 3;

    private static readonly Option<int?> Length = Flag.Whole(
        "--resample-size",
        "The rows in each resample (those of the data).",
        1,
        MostValues
    );

    protected override Findings Analyse(Run run)
    {
        if (!run.Outputs.Has("--csv"))
        {
            throw Failure.BadUsage("Name the file for the resamples with --csv.");
        }

        DataSet data = ReadSeveral(run, SchemeFlags.NeedsOf(run.Arguments) with { TakesGaps = false }, 1);
        ResamplingOptions options = Resampling(run, usualReplicates: 100) with { ResampleSize = run.Arguments.Get(Length) };
        int length = options.ResampleSize ?? data.Rows;
        if ((double)options.Replicates * length * data.Columns.Length > MostValues)
        {
            throw Failure.BadUsage(
                $"--replicates times the rows and columns of a resample may be at most {MostValues:N0}. For more, call Scheme.Draw from C#."
            );
        }

        Resamples draws = SchemeFlags.Read(run.Arguments, data.Groups).Draw(data.Series, options);
        bool areRows = SchemeFlags.KindOf(run.Arguments) <= SchemeKind.Iid;
        string origin = areRows ? "Each row is one of the file's own, whose line it gives." : "Their values are simulated.";
        var findings = new Findings($"Resamples of {data.Label(Enumerable.Range(0, data.Columns.Length))}")
        {
            Meaning =
                $"The CSV file has {Words.Count(draws.Count, "resample")} of "
                + $"{(data.Groups is null ? "" : "about ")}{Words.Count(length, "row")}, one below the other. {origin}",
            Table = Means(data, draws),
            Settings =
            [
                Setting.OfScheme(draws.Scheme),
                new("resampleSize", length),
                new("replicates", draws.Count),
                new("seed", draws.Seed),
            ],
            Charts = () => SeriesChart.OfEach(draws.Take(MostPlotted).Select(Plotted), "").Concat(SeriesChart.OfEach(data.Observed)),
            Warnings = run.Explain(draws.Cautions, data),
            WriteCsv = text => Write(text, data, draws, areRows),
        };
        return About(data, findings);

        Observed Plotted(Series resample, int index) => new($"resample {index + 1} of {data.Label(0)}", resample.Column(0).ToArray(), null);
    }

    private static Table Means(DataSet data, Resamples draws)
    {
        double[] sums = new double[data.Columns.Length];
        foreach (Series resample in draws)
        {
            for (int column = 0; column < sums.Length; column++)
            {
                sums[column] += Reductions.Mean(resample.Column(column));
            }
        }

        TableColumn[] columns =
        [
            TableColumn.Names("column", data.Columns.Select(column => column.Name)),
            TableColumn.Numbers("meanOfData", [.. data.Columns.Select(column => column.Values.Average())]),
            TableColumn.Numbers("meanOfResamples", [.. sums.Select(sum => sum / draws.Count)]),
        ];
        return new Table("means", columns);
    }

    private static void Write(TextWriter text, DataSet data, Resamples draws, bool areRows)
    {
        List<string> names = ["resample", "step", .. data.Columns.Select(column => column.Name)];
        names.AddRange(areRows ? [data.LineWord] : []);
        names.AddRange(draws.Weights.IsEmpty ? [] : ["weight"]);
        CsvOutput.Write(text, names, draws.SelectMany(Rows));

        IEnumerable<IEnumerable<object>> Rows(Series resample, int index)
        {
            int[]? sources = areRows ? draws.Rows(index) : null;
            for (int row = 0; row < resample.Rows; row++)
            {
                List<object> cells = [index + 1, row + 1, .. Enumerable.Range(0, resample.Columns).Select(column => resample[row, column])];
                cells.AddRange(sources is null ? [] : [data.Lines[sources[row]]]);
                cells.AddRange(draws.Weights.IsEmpty ? [] : [draws.Weights.Span[row]]);
                yield return cells;
            }
        }
    }
}
