namespace StatGen.Reports;

/// <summary>What a plot or a page should show beside the result itself. Everything may be left out.</summary>
public sealed record ReportOptions
{
    /// <summary>The heading, in place of one made from the result.</summary>
    public string? Title { get; init; }

    /// <summary>
    /// The confidence level of the intervals. A test is judged at one minus this, so the default of 0.95 is a test at 5%.
    /// </summary>
    public double Level { get; init; } = 0.95;

    /// <summary>The data. A page plots its first eight columns, and the plot of a forecast continues the first.</summary>
    public Series? Series { get; init; }

    /// <summary>The date of each row of <see cref="Series"/>, oldest first, for the axes and for the steps of a forecast.</summary>
    public IReadOnlyList<DateTime>? Dates { get; init; }

    /// <summary>Each property with its value, the same in every culture.</summary>
    public override string ToString() => RecordText.Of(nameof(ReportOptions), PrintMembers);
}
