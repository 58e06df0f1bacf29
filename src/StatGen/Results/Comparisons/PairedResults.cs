namespace StatGen;

/// <summary>The bootstraps of one output's difference and ratio, on resamples that keep each pair of rows together.</summary>
internal sealed record PairedResults(BootstrapResult Difference, BootstrapResult Ratio)
{
    /// <summary>Their columns are the differences of the two sides' columns and then the sums, which the user never saw.</summary>
    public Warning InUsersTerms(Warning remark)
    {
        int differences = Difference.Calibration.Plan.Windows.Series.Columns / 2;
        Phrase finding = remark.Phrase.With<ColumnMention>(mention => mention.Column < differences ? "The difference" : "The sum");
        return remark.Columns.Count == 0 ? remark : remark.Reworded(finding) with { Rows = remark.Rows };
    }
}
