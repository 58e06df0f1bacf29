namespace StatGen;

/// <summary>The forecast of one future value.</summary>
/// <remarks>
/// Its estimate is the fitted model run on with no shocks, as R's <c>predict</c>. Its replicates are the simulated
/// paths at this step, its standard error is their standard deviation, and its interval runs between their
/// percentiles: a prediction interval for the value itself, lopsided where the errors are. Its corrected estimate is their mean.
/// </remarks>
public sealed class ForecastStep : ResamplingResult
{
    private readonly ForecastSource _source;

    internal ForecastStep(RunOutput output, string method, ForecastSource source)
        : base(output) => (Method, _source) = (method, source);

    internal override string Method { get; }

    internal override string IntervalName => "prediction";

    private protected override Interval DefaultInterval(Tails tails) => tails.Between(p => End(p, tails.Level));

    private double End(double p, double level)
    {
        if (_source.Quantity == ForecastQuantity.Values && ForecastWarnings.OfTail(p, _source.Residuals) is { } thin)
        {
            Distribution.Warnings.Add(thin);
        }

        return Distribution.EndQuantile(Set, p, level);
    }
}
