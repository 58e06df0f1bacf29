namespace StatGen;

/// <summary>How far one column of a VAR has moved, so many steps after a shock.</summary>
/// <remarks>
/// Its estimate is that of the fitted model. Its replicates are those of refits that are corrected for bias, its interval runs between
/// their percentiles (Kilian, 1998), and its corrected estimate is their mean. So the interval need not be centred on the estimate.
/// </remarks>
public sealed class ResponseStep : ResamplingResult
{
    internal ResponseStep(RunOutput output, string method)
        : base(output) => Method = $"{method}";

    internal override Phrase Method { get; }

    internal override string IntervalName => "bias-corrected percentile";

    private protected override Interval DefaultInterval(Tails tails, Question asked) =>
        tails.Between(p => PathEnds.Quantile(Set, p, asked));
}
