namespace StatGen.Cli;

/// <summary>The same thing, measured before and after a change.</summary>
/// <param name="Benchmark">Its name in BenchmarkDotNet's exports; null for the columns of plain files.</param>
/// <param name="Before">The rows before.</param>
/// <param name="After">The rows after.</param>
internal sealed record DiffSides(string? Benchmark, DataSet Before, DataSet After)
{
    public const string MoreLaunches = "Run BenchmarkDotNet several times, or with --launchCount 5 or more.";

    public bool HasOneLaunch => Benchmark is not null && (RunsOf(Before) == 1 || RunsOf(After) == 1);

    /// <summary>Whether each side only repeats itself, as a count of allocated bytes may.</summary>
    public bool AreConstant => Before.IsConstant && After.IsConstant;

    public static int RunsOf(DataSet data) => data.Groups?.Distinct().Count() ?? 1;

    /// <summary>Refuses sides whose rows cannot be pairs, and doubts those that may have slipped.</summary>
    public void CheckPairs()
    {
        if (Before.Rows != After.Rows)
        {
            throw Failure.BadData(
                $"--paired needs a row after for each row before, but there are {Before.Rows:N0} before and {After.Rows:N0} after."
            );
        }

        if (!Before.Groups.AsSpan().SequenceEqual(After.Groups))
        {
            throw Failure.BadData("--paired needs the rows of both files in the same runs or clusters, and they are not.");
        }

        if (!Before.GroupLabels.SequenceEqual(After.GroupLabels))
        {
            After.Log.Warn("The two files label their runs or clusters differently. Rows are paired in order, and not by their labels.");
        }

        if (Before.Time is { IsDates: true } earlier && After.Time is { IsDates: true } later && !earlier.Times.SequenceEqual(later.Times))
        {
            After.Log.Warn("The two files have different times. Rows are paired in order, and not by their times.");
        }

        if (Before.Lines.Zip(After.Lines, (before, after) => after - before).Distinct().Skip(1).Any())
        {
            After.Log.Warn("The rows that were kept are not spaced alike in the two files, so check that they are still pairs.");
        }
    }
}

/// <summary>One statistic of one such thing, with its warnings and notes in the tool's words.</summary>
internal sealed record DiffRow(DiffSides Sides, string Statistic, Compared Shown, Remark[] Remarks);
