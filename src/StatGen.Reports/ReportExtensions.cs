using System.Globalization;
using StatGen.Hypotheses;
using StatGen.Reports;
using StatGen.Robust;

namespace StatGen;

/// <summary>
/// Plots and pages of results. Each is one text that needs no script, font or network, and reads the same in every culture.
/// </summary>
public static partial class ReportExtensions
{
    /// <summary>A histogram of the replicates, with the estimate and its interval, as an SVG image.</summary>
    /// <param name="result">The result to show.</param>
    /// <param name="options">The title, the level and the data.</param>
    public static string ToSvg(this ResamplingResult result, ReportOptions? options = null) => Write(result, options, Of, Svg);

    /// <summary>Each output with its interval, or the fan of a forecast, as an SVG image.</summary>
    /// <param name="result">The result to show.</param>
    /// <param name="options">The title, the level and the data.</param>
    /// <typeparam name="TResult">The result of one output.</typeparam>
    public static string ToSvg<TResult>(this VectorResult<TResult> result, ReportOptions? options = null)
        where TResult : ResamplingResult => Write(result, options, Of, Svg);

    /// <summary>The evidence of a test, as an SVG image: the series with its break or its trend, its replicates, or its p-values.</summary>
    /// <param name="result">The result to show.</param>
    /// <param name="options">The title, the level and the data.</param>
    public static string ToSvg(this TestResult result, ReportOptions? options = null) => Write(result, options, Of, Svg);

    /// <summary>The returns with their value at risk and its breaches, as an SVG image.</summary>
    /// <param name="result">The result to show.</param>
    /// <param name="options">The title and the data. The level is the backtest's own.</param>
    public static string ToSvg(this ValueAtRiskResult result, ReportOptions? options = null) =>
        Write(result, options, RiskFindings.Of, Svg);

    /// <summary>A page with a sentence that says what the result means, its warnings, its numbers, its plots and how it was made.</summary>
    /// <param name="result">The result to show.</param>
    /// <param name="options">The title, the level and the data.</param>
    public static string ToHtml(this ResamplingResult result, ReportOptions? options = null) =>
        Write(result, options, Of, HtmlReport.Render);

    /// <inheritdoc cref="ToHtml(ResamplingResult, ReportOptions)"/>
    public static string ToHtml<TResult>(this VectorResult<TResult> result, ReportOptions? options = null)
        where TResult : ResamplingResult => Write(result, options, Of, HtmlReport.Render);

    /// <inheritdoc cref="ToHtml(ResamplingResult, ReportOptions)"/>
    public static string ToHtml(this TestResult result, ReportOptions? options = null) => Write(result, options, Of, HtmlReport.Render);

    /// <inheritdoc cref="ToHtml(ResamplingResult, ReportOptions)"/>
    public static string ToHtml(this ValueAtRiskResult result, ReportOptions? options = null) =>
        Write(result, options, RiskFindings.Of, HtmlReport.Render);

    private static Findings Of(ResamplingResult result, Subject subject) =>
        EstimateFindings.Of(new Estimated(CodeWords.Statistic(result.Mention), result, subject.Level), subject);

    private static Findings Of<TResult>(VectorResult<TResult> result, Subject subject)
        where TResult : ResamplingResult =>
        result switch
        {
            ForecastResult forecast => ForecastFindings.Of(forecast, subject),
            PrincipalComponentsResult parts => new ComponentFindings(parts, NumberedColumns(parts.Variances.Count), subject.Level).Of(
                subject
            ),
            _ => EstimateFindings.Of(
                [.. result.Select(output => new Estimated(output.Name, output, subject.Level))],
                subject,
                result.IsTable
            ),
        };

    private static Findings Of(TestResult result, Subject subject) => TestFindings.Of(result, subject);

    private static string Svg(Findings findings) => findings.MainPlot();

    /// <summary>The culture is set here once, for all the text that is written below.</summary>
    private static string Write<T>(T result, ReportOptions? options, Func<T, Subject, Findings> describe, Func<Findings, string> render)
    {
        ArgumentNullException.ThrowIfNull(result);
        CultureInfo culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return render(describe(result, Subject.Of(options ?? new())));
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }
}
