using StatGen.Reports;

namespace StatGen;

public static partial class ReportExtensions
{
    /// <summary>
    /// The interval of each series in the order of the estimates, or those of a rolling result over time, as an SVG image. Of several
    /// outputs it shows the first, and a page shows each.
    /// </summary>
    /// <param name="result">The results to show.</param>
    /// <param name="options">The title and the level, and for a rolling result the date of each row of its series.</param>
    /// <typeparam name="TResult">The result of one series.</typeparam>
    public static string ToSvg<TResult>(this EachResult<TResult> result, ReportOptions? options = null) =>
        Write(result, WithOwnSeries(result?.Grid, options), (each, subject) => Of(each!.Grid, subject), Svg);

    /// <inheritdoc cref="ToHtml(ResamplingResult, ReportOptions)"/>
    public static string ToHtml<TResult>(this EachResult<TResult> result, ReportOptions? options = null) =>
        Write(result, WithOwnSeries(result?.Grid, options), (each, subject) => Of(each!.Grid, subject), HtmlReport.Render);

    private static Findings Of(ResultGrid grid, Subject subject)
    {
        EstimateList[] lists = EstimateList.Of(grid, subject.Level);
        return grid.Stretches is null ? EachFindings.Of(lists, subject) : RollingFindings.Of(lists, subject);
    }

    /// <summary>A rolling result knows its series, so its dates need no other.</summary>
    private static ReportOptions? WithOwnSeries(ResultGrid? grid, ReportOptions? options)
    {
        if (grid?.Stretches?.Series is not { } own)
        {
            return options;
        }

        Series shown = options?.Series ?? own;
        return shown.Rows == own.Rows
            ? (options ?? new()) with
            {
                Series = shown,
            }
            : throw Guard.Error(nameof(options), $"Series has {shown.Rows} rows, but the stretches were taken from {own.Rows}.");
    }
}
