namespace StatGen;

/// <summary>The difference or the ratio of a <see cref="ComparisonResult"/>, with its interval and its tests.</summary>
public sealed class ContrastResult
{
    private readonly double _noChange;

    internal ContrastResult(ContrastEnds ends, double noChange) => (Ends, _noChange) = (ends, noChange);

    /// <summary>Its value on the data.</summary>
    public double Estimate => Ends.Estimate;

    /// <summary>Its standard error, with all that <see cref="BootstrapResult.AdjustedStandardError"/> allows for.</summary>
    public double AdjustedStandardError => Ends.StandardError;

    internal ContrastEnds Ends { get; }

    /// <summary>A confidence interval. That of a ratio has no ends where the second value may be 0 or have the other sign.</summary>
    /// <param name="level">The confidence level, between 0 and 1.</param>
    /// <param name="alternative">Which ends the interval has.</param>
    public Interval Interval(double level = 0.95, Alternative alternative = Alternative.TwoSided)
    {
        var tails = new Tails(level, alternative);
        using Cancellation watch = Ends.Sources[0].Watch();
        foreach (BootstrapResult source in Ends.Sources)
        {
            // Whatever doubt this level raises of a source joins the comparison's cautions.
            source.Interval(level, alternative);
        }

        return tails.Between(Ends.Bound);
    }

    /// <summary>
    /// The p-value for the hypothesis that the true value is <paramref name="value"/>. It is below 0.05 where the 95% interval of the same
    /// alternative leaves the value out, and never below 1 / (B + 1).
    /// </summary>
    /// <param name="value">The value under the null hypothesis, such as a margin. Left out, 0 for a difference and 1 for a ratio.</param>
    /// <param name="alternative">Where the true value lies if the hypothesis is false.</param>
    public double PValue(double? value = null, Alternative alternative = Alternative.TwoSided)
    {
        double tested = Guard.Finite(value ?? _noChange, nameof(value));
        using Cancellation watch = Ends.Sources[0].Watch();
        return Tails.PValue(Guard.Defined(alternative), side => Ends.Tail(tested, side), Ends.Sources.Min(source => source.Set.Count));
    }

    /// <summary>The estimate and its 95% interval.</summary>
    public override string ToString() => $"{Digits.Of(Estimate, AdjustedStandardError)}, 95% interval {Interval()}";
}
