using System.Collections;

namespace StatGen;

/// <summary>The bootstrap of one statistic on each of many series, in the order in which they were given.</summary>
/// <remarks>A series that could not be resampled keeps its place. Its result holds NaN, and one warning that gives the cause.</remarks>
/// <typeparam name="TResult"><see cref="BootstrapResult"/>, or <see cref="VectorBootstrapResult"/> for several outputs.</typeparam>
public class EachResult<TResult> : IReadOnlyList<TResult>
{
    private readonly TResult[] _results;
    private readonly WarningLog _raised = new([]);

    internal EachResult(ResultGrid grid, Func<BootstrapResult[], TResult> present)
    {
        (Grid, _results) = (grid, Array.ConvertAll(grid.Series, series => present(series.Results)));
        Failures = [.. from each in grid.Series.Index() where each.Item.Error is not null select (each.Index, each.Item.Error)];
    }

    /// <summary>The number of series, with those that failed.</summary>
    public int Count => _results.Length;

    /// <summary>The seed that repeats the whole call, whether it was given or drawn.</summary>
    public long Seed => Grid.Options.Seed!.Value;

    /// <summary>The place of each series that has no result, counted from 0, and what its own bootstrap threw.</summary>
    public IReadOnlyList<(int Index, Exception Error)> Failures { get; }

    /// <summary>
    /// The failures and the warnings of all series. What several have in common is said once, and each result keeps its own in full. Asking
    /// for intervals or p-values may add to them, so read them last.
    /// </summary>
    public IReadOnlyList<Warning> Cautions => [.. Remarks.Cautions(), .. _raised.ToList()];

    /// <summary>The notes of all series, in the same way.</summary>
    public IReadOnlyList<Warning> Notes => Remarks.Notes();

    /// <summary>The text of each of the <see cref="Cautions"/>.</summary>
    public IReadOnlyList<string> Warnings => Warning.Texts(Cautions);

    internal ResultGrid Grid { get; }

    private Warning[] Remarks =>
        Grid.RemarksOf(Grid.Map<IEnumerable<Warning>>(series => [.. series.Results.SelectMany(result => result.Remarks)]));

    /// <summary>The result at a place, from 0.</summary>
    /// <exception cref="ArgumentException">There is no such place.</exception>
    public TResult this[int index] => _results[Guard.InRange(index, 0, Count - 1)];

    /// <summary>
    /// For each series, the p-value for the hypothesis that its true value is <paramref name="value"/>, adjusted for the number of series
    /// by Benjamini and Hochberg's rule, as R's <c>p.adjust(p, "BH")</c>. Of the series whose adjusted p-value is at most 0.05, at most 5%
    /// are false findings on average. A series that has no p-value gets NaN, and does not count. So does one that is too short
    /// for its statistic, or whose interval has no width.
    /// </summary>
    /// <param name="value">The value under the null hypothesis.</param>
    /// <param name="alternative">Where the true value lies if the hypothesis is false.</param>
    /// <param name="output">
    /// The name of the output to test. Left out, the hypothesis is that all outputs of a series have the value, by Simes's rule.
    /// </param>
    /// <exception cref="ArgumentException">The value is not finite, or no output has that name.</exception>
    public IReadOnlyList<double> AdjustedPValues(double value = 0, Alternative alternative = Alternative.TwoSided, string? output = null)
    {
        ManyTests tests = Grid.Test(Guard.Finite(value), Guard.Defined(alternative), output is null ? null : PositionOf(output));
        Array.ForEach(tests.Cautions, _raised.Add);
        return tests.Adjusted;
    }

    /// <inheritdoc/>
    public IEnumerator<TResult> GetEnumerator() => _results.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>A table for a report: a row for each series and output with its 95% interval, then the failures and the warnings.</summary>
    public override string ToString()
    {
        Answer[][] answers = Grid.AnswersAt(new(0.95, Alternative.TwoSided));
        string[][] rows =
        [
            ["", .. IfSeveral(""), "rows", "estimate", "adjusted error", "95% interval"],
            .. Grid.Series.SelectMany(
                (series, place) => series.Results.Zip(answers[place], (result, answer) => Row(series, result, answer))
            ),
        ];
        IEnumerable<string> remarks = Grid.RemarksOf(answers).Lines().Select(line => $"  {line}");
        return string.Join(Environment.NewLine, [$"{Grid.Statistic.Name}: {Grid.Method}", .. TextTable.Lines(rows), .. remarks]);
    }

    private string[] Row(SeriesOutcome series, BootstrapResult result, Answer answer)
    {
        string[] figures = series.Error is null
            ? [Digits.Of(result.Estimate, result.ShownError), Digits.Of(result.ShownError), answer.Interval.ToString()]
            : ["failed", "", ""];
        return [series.Name, .. IfSeveral(result.Name), Invariant.Text($"{series.Rows}"), .. figures];
    }

    private string[] IfSeveral(string cell) => Grid.Statistic.Outputs > 1 ? [cell] : [];

    private int PositionOf(string output)
    {
        string[] names = [.. Grid.Statistic.OutputNames];
        return Array.IndexOf(names, output) is >= 0 and var position
            ? position
            : throw Guard.Error(nameof(output), $"No output is called \"{output}\". The names are {string.Join(", ", names)}.");
    }
}
