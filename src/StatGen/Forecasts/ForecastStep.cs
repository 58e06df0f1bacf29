namespace StatGen;

/// <summary>The forecast of one future value.</summary>
/// <remarks>
/// Its estimate is the fitted model run on with no shocks, as R's <c>predict</c>. Its replicates are the simulated
/// paths at this step, its standard error is their standard deviation, and its interval runs between their
/// percentiles: a prediction interval for the value itself, lopsided where the errors are, and stretched to the estimate
/// if rare events have pulled that past a percentile. Its corrected estimate is the paths' mean.
/// </remarks>
public sealed class ForecastStep : ResamplingResult
{
    private readonly ForecastSource _source;

    internal ForecastStep(RunOutput output, string method, ForecastSource source)
        : base(output) => (Method, _source) = ((Phrase)$"{method}", source);

    internal override Phrase Method { get; }

    internal override string IntervalName => "prediction";

    /// <summary>
    /// The value that this share of the paths falls below. It keeps the data's sign, as <see cref="ResamplingResult.Quantile"/> does,
    /// so a loss is negative. Unlike that, it warns where the paths or the residuals are too few to reach so far.
    /// </summary>
    /// <param name="p">The share, up to a half: 0.01 for the worst 1%.</param>
    public double ValueAtRisk(double p)
    {
        if (p is not (> 0 and <= 0.5))
        {
            throw Guard.Error(nameof(p), $"p must be a share above 0 and up to 0.5, such as 0.01 for the worst 1%, but is {p}.");
        }

        var asked = new Question(1 - p);
        double end = End(p, asked);
        Remember(asked);
        return end;
    }

    /// <summary>The mean of the paths beyond the <see cref="ValueAtRisk"/>. A loss is negative.</summary>
    /// <inheritdoc cref="ValueAtRisk"/>
    public double ExpectedShortfall(double p) =>
        double.IsNaN(ValueAtRisk(p)) ? double.NaN : BuiltIn.ExpectedShortfall(p).Evaluate(Set.Values);

    private protected override Interval DefaultInterval(Tails tails, Question asked)
    {
        Interval percentiles = tails.Between(p => End(p, asked));
        return tails.Alternative == Alternative.TwoSided ? PathEnds.Round(Estimate, percentiles, Set, _source.Past.Size) : percentiles;
    }

    private double End(double p, Question asked)
    {
        if (_source.Quantity == ForecastQuantity.Values && ForecastWarnings.OfTail(p, _source.Residuals) is { } thin)
        {
            asked.Warnings.Add(thin);
        }

        return PathEnds.Quantile(Set, p, asked);
    }
}
