using StatGen.Reports;
using StatGen.Robust;

namespace StatGen;

public static partial class ReportExtensions
{
    /// <summary>Each row's distance from the robust location, with the outlying rows marked, as an SVG image.</summary>
    /// <param name="fit">The fit to show.</param>
    /// <param name="options">The title, and the data with its dates.</param>
    public static string ToSvg(this RobustCovariance fit, ReportOptions? options = null) => Write(fit, options, Of, Svg);

    /// <summary>A page with the robust correlations, the outlying rows and the warnings. For intervals, report its bootstrap.</summary>
    /// <inheritdoc cref="ToSvg(RobustCovariance, ReportOptions)" path="/param"/>
    public static string ToHtml(this RobustCovariance fit, ReportOptions? options = null) => Write(fit, options, Of, HtmlReport.Render);

    private static Findings Of(RobustCovariance fit, Subject subject) =>
        CovarianceFindings.Of(fit, NumberedColumns(fit.Location.Count), subject);

    private static string[] NumberedColumns(int count) => [.. Enumerable.Range(0, count).Select(column => $"column {column}")];
}
