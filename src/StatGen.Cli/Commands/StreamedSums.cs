namespace StatGen.Cli;

/// <summary>An accumulator for each estimate that a streamed file is read for.</summary>
internal sealed class StreamedSums
{
    private readonly Func<DataSet, (ChosenStatistic Chosen, int[] Columns)[]> _tasksOf;
    private (ChosenStatistic Chosen, int[] Columns, Accumulator Sums)[]? _tasks;

    /// <param name="statistics">Any that cannot be streamed is refused here, before the file is read.</param>
    /// <param name="tasksOf">Gives the estimates, once the first rows have shown the columns.</param>
    public StreamedSums(ChosenStatistic[] statistics, Func<DataSet, (ChosenStatistic Chosen, int[] Columns)[]> tasksOf)
    {
        Array.ForEach(statistics, chosen => Start(chosen));
        _tasksOf = tasksOf;
    }

    public Accumulator this[int task] =>
        _tasks![task] is var (chosen, _, sums) && sums.Count < chosen.Statistic.Dimension
            ? throw Failure.BadData(
                $"The series has only {Words.Count(sums.Count, "row")}, and the {chosen.InWords} needs {chosen.Statistic.Dimension:N0}."
            )
            : _tasks[task].Sums;

    public void Add(DataSet rows)
    {
        _tasks ??= [.. _tasksOf(rows).Select(task => (task.Chosen, task.Columns, Start(task.Chosen)))];
        foreach ((ChosenStatistic chosen, int[] columns, Accumulator sums) in _tasks)
        {
            sums.AddRows(chosen.SeriesOf(rows, columns));
        }
    }

    private static Accumulator Start(ChosenStatistic chosen)
    {
        try
        {
            return chosen.Statistic.Accumulate();
        }
        catch (ArgumentException)
        {
            throw Failure.BadUsage(
                $"--stream cannot estimate the {chosen.InWords}, which needs more of the rows than their sums. Leave --stream out."
            );
        }
    }
}
