namespace StatGen;

public static partial class SummaryExtensions
{
    /// <summary>Both values, their difference and ratio, the warnings, and the p-value of no difference.</summary>
    /// <param name="result">The comparison.</param>
    /// <param name="level">The confidence level of the intervals, between 0 and 1.</param>
    public static ResultSummary Summarize(this ComparisonResult result, double level = 0.95) =>
        OfComparisons([result ?? throw new ArgumentNullException(nameof(result))], level, isVector: false);

    /// <summary>The same for each output, under names such as "Median / ratio". The p-values are among the figures.</summary>
    /// <param name="result">The comparisons.</param>
    /// <param name="level">The confidence level of the intervals, between 0 and 1.</param>
    public static ResultSummary Summarize(this VectorComparisonResult result, double level = 0.95) =>
        OfComparisons([.. result ?? throw new ArgumentNullException(nameof(result))], level, isVector: true);

    private static ResultSummary OfComparisons(ComparisonResult[] results, double level, bool isVector)
    {
        Guard.Level(level);
        ComparedRow[] rows =
        [
            .. from result in results
            from row in result.RowsAt(level)
            select isVector ? row with { Label = $"{result.Name} / {row.Label}" } : row,
        ];
        Warning[] remarks = ComparisonResult.RemarksOf(results, level);
        return new("comparison", string.Join(", ", results.Select(result => result.Name)), results[0].Method.ToString(), level)
        {
            Seed = results[0].Seed,
            PValue = isVector ? null : results[0].Difference.PValue(),
            Outputs = Array.ConvertAll(rows, OutputOfRow).AsReadOnly(),
            Figures = Named(rows.Where(row => row.PValue is not null).Select(row => ($"{row.Label} / pValue", row.PValue!.Value))),
            Cautions = remarks.Cautions(),
            Allowances = remarks.Notes(),
        };

        static OutputSummary OutputOfRow(ComparedRow row) =>
            new(row.Label, row.Method)
            {
                Estimate = row.Estimate,
                StandardError = row.StandardError,
                Bias = row.Bias,
                Interval = row.Interval,
                FailedReplicates = row.FailedReplicates,
            };
    }
}
