namespace StatGen;

public static partial class SummaryExtensions
{
    /// <summary>The estimate and the default interval of each series or stretch, the method, the failures and the warnings.</summary>
    /// <param name="result">The results.</param>
    /// <param name="level">The confidence level of the intervals, between 0 and 1.</param>
    /// <param name="alternative">Which ends the intervals have.</param>
    /// <typeparam name="TResult">The result of one series.</typeparam>
    public static ResultSummary Summarize<TResult>(
        this EachResult<TResult> result,
        double level = 0.95,
        Alternative alternative = Alternative.TwoSided
    )
    {
        ArgumentNullException.ThrowIfNull(result);
        ResultGrid grid = result.Grid;
        Answer[][] answers = grid.AnswersAt(new(level, alternative));
        Warning[] remarks = grid.RemarksOf(answers);
        OutputSummary[] outputs = [.. grid.Series.Zip(answers).SelectMany(each => OutputsOf(each.First, each.Second))];
        (string, double)[] ofStretches = grid.Stretches is { } stretches ? [("window", stretches.Rows), ("step", stretches.Step)] : [];
        return new(grid.Stretches is null ? "each" : "rolling", grid.Statistic.Name, grid.Method.ToString(), level)
        {
            Seed = result.Seed,
            Outputs = outputs.AsReadOnly(),
            Figures = Named<double>([
                ("replicates", grid.Options.Replicates),
                ("series", grid.Count),
                ("failures", result.Failures.Count),
                .. ofStretches,
            ]),
            Notes = Named(
                result.Failures.Select(each => ($"{grid.Series[each.Index].Name} / failure", ErrorDetail.PlainMessage(each.Error)))
            ),
            Cautions = remarks.Cautions(),
            Allowances = remarks.Notes(),
        };
    }

    private static IEnumerable<OutputSummary> OutputsOf(SeriesOutcome series, Answer[] answers) =>
        series.Results.Zip(answers, (result, answer) =>
            OutputOf(result, answer, answers.Length == 1 ? series.Name : $"{series.Name} / {result.Name}")
        );
}
