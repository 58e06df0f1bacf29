namespace StatGen;

/// <summary>The forecast of one future value.</summary>
/// <remarks>
/// Its estimate is the fitted recursion run on with no shocks, as R's <c>predict</c>. Its replicates are the simulated
/// paths at this step, its standard error is their standard deviation, and its interval runs between their
/// percentiles: a prediction interval for the value itself, lopsided where the errors are. Its corrected estimate is their mean.
/// </remarks>
public sealed class ForecastStep : ResamplingResult
{
    internal ForecastStep(RunOutput output, string method)
        : base(output) => Method = method;

    internal override string Method { get; }

    internal override string IntervalName => "prediction";

    private protected override Interval DefaultInterval(Tails tails) => tails.Between(p => Distribution.EndQuantile(Set, p, tails.Level));
}
