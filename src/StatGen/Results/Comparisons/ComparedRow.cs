namespace StatGen;

/// <summary>One line of a comparison, as its text, its summary and its page all show it.</summary>
internal sealed record ComparedRow(string Label, double Estimate, double StandardError, double Bias, Interval Interval, string Method)
{
    /// <summary>For a difference or a ratio, that of no change.</summary>
    public double? PValue { get; private init; }

    public int FailedReplicates { get; private init; }

    public static ComparedRow Of(string label, BootstrapResult side, double level) =>
        new(label, side.Estimate, side.AdjustedStandardError, side.Bias, side.Interval(level), side.IntervalName)
        {
            FailedReplicates = side.FailedReplicates,
        };

    public static ComparedRow Of(string label, ContrastResult contrast, double level)
    {
        IReadOnlyList<BootstrapResult> sources = contrast.Ends.Sources;
        string method = sources is [var own] ? own.IntervalName : "combined";
        return new(label, contrast.Estimate, contrast.AdjustedStandardError, contrast.Ends.Bias, contrast.Interval(level), method)
        {
            PValue = contrast.PValue(),
            FailedReplicates = sources.Max(source => source.FailedReplicates),
        };
    }
}
