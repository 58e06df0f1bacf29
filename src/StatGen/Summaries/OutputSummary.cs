namespace StatGen;

/// <summary>One estimate of a <see cref="ResultSummary"/>, with its error bars.</summary>
public sealed record OutputSummary
{
    internal OutputSummary(string name, string intervalMethod) => (Name, IntervalMethod) = (name, intervalMethod);

    /// <inheritdoc cref="ResamplingResult.Name"/>
    public string Name { get; }

    /// <inheritdoc cref="ResamplingResult.Estimate"/>
    public double Estimate { get; internal init; }

    /// <inheritdoc cref="ResamplingResult.StandardError"/>
    public double StandardError { get; internal init; }

    /// <summary>The estimated bias of the estimate.</summary>
    public double Bias { get; internal init; }

    /// <summary>The default interval at the summary's level.</summary>
    public Interval Interval { get; internal init; }

    /// <summary>How the interval was made, in words, such as "calibrated".</summary>
    public string IntervalMethod { get; }

    /// <inheritdoc cref="ResamplingResult.FailedReplicates"/>
    public int FailedReplicates { get; internal init; }

    /// <summary>Each property with its value, the same in every culture.</summary>
    public override string ToString() => RecordText.Of(nameof(OutputSummary), PrintMembers);
}
