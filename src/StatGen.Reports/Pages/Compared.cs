namespace StatGen.Reports;

/// <summary>One comparison as a report shows it.</summary>
/// <param name="Name">What is compared, as it stands inside a sentence.</param>
/// <param name="Result">The result of the library.</param>
/// <param name="Level">The level of the intervals.</param>
internal sealed record Compared(string Name, ComparisonResult Result, double Level)
{
    public ComparedRow[] Rows { get; } = Result.RowsAt(Level);

    public ComparedRow First => Rows[0];

    public ComparedRow Second => Rows[1];

    public ComparedRow Difference => Rows[2];

    public ComparedRow Ratio => Rows[3];

    public bool IsTooShort => Result.RemarksAt(Level).Any(found => found.Remark.SaysTooShort());

    /// <summary>Whether the ratio has ends, and lies above 1 where the first value is the higher.</summary>
    public bool HasPlainRatio => Second.Estimate > 0 && double.IsFinite(Ratio.Interval.Width);
}
