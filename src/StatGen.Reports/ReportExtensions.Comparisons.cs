using StatGen.Reports;

namespace StatGen;

public static partial class ReportExtensions
{
    /// <summary>The ratio with its interval, or the difference where the ratio is unclear, as an SVG image.</summary>
    /// <param name="result">The result to show.</param>
    /// <param name="options">The title and the level.</param>
    public static string ToSvg(this ComparisonResult result, ReportOptions? options = null) =>
        Write(result, options, ComparisonFindings.Of, Svg);

    /// <inheritdoc cref="ToSvg(ComparisonResult, ReportOptions)"/>
    public static string ToSvg(this VectorComparisonResult result, ReportOptions? options = null) =>
        Write(result, options, ComparisonFindings.OfAll, Svg);

    /// <inheritdoc cref="ToHtml(ResamplingResult, ReportOptions)"/>
    public static string ToHtml(this ComparisonResult result, ReportOptions? options = null) =>
        Write(result, options, ComparisonFindings.Of, HtmlReport.Render);

    /// <inheritdoc cref="ToHtml(ResamplingResult, ReportOptions)"/>
    public static string ToHtml(this VectorComparisonResult result, ReportOptions? options = null) =>
        Write(result, options, ComparisonFindings.OfAll, HtmlReport.Render);
}
