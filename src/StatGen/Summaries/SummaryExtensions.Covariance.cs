using StatGen.Robust;

namespace StatGen;

public static partial class SummaryExtensions
{
    /// <summary>The location, the covariance, the correlations and the outlying rows. For intervals, summarise its bootstrap.</summary>
    /// <param name="fit">The fit.</param>
    public static ResultSummary Summarize(this RobustCovariance fit)
    {
        ArgumentNullException.ThrowIfNull(fit);
        int[] columns = [.. Enumerable.Range(0, fit.Location.Count)];
        (int I, int J)[] cells = [.. from i in columns from j in columns where i <= j select (i, j)];
        (string, double)[] figures =
        [
            ("rows", fit.Distances.Count),
            .. columns.Select(j => (Invariant.Text($"location / {j}"), fit.Location[j])),
            .. cells.Select(cell => (Invariant.Text($"covariance / {cell.I} / {cell.J}"), fit.Covariance[cell.I, cell.J])),
            .. fit.Pairs.Select(pair =>
                (Invariant.Text($"correlation / {pair.First} / {pair.Second}"), fit.Correlation[pair.First, pair.Second])
            ),
            .. fit.Outliers.Select(row => (Invariant.Text($"outlier / {row}"), fit.Distances[row])),
        ];
        return new("fit", "Robust covariance", fit.Method, 1 - RobustCovariance.FalseAlarm)
        {
            Seed = fit.Seed,
            Figures = Named(figures),
            Cautions = fit.Cautions,
        };
    }
}
