namespace StatGen;

/// <summary>One estimate of a comparison, times a weight, with the margins of its default interval.</summary>
internal readonly record struct ComparedSide(BootstrapResult Result, double Weight)
{
    public double Estimate => Weight * Result.Estimate;

    public double Rounding => Math.Abs(Weight) * Result.Distribution.Rounding;

    /// <summary>Its degrees of freedom are those of repeated runs, and NaN for any other scheme.</summary>
    public NoisyError Error => new(Math.Abs(Weight) * Result.AdjustedStandardError, OfRuns?.Error.Freedom ?? double.NaN);

    private SlowError? OfRuns => Result.Calibration.Plan.Repeats is null ? null : Result.Bounds.Ends?.Slow;

    /// <summary>From the estimate to the bound that the true value lies below with probability p.</summary>
    public double MarginAt(double p)
    {
        double margin = Weight * (Result.Bounds.DefaultBound(Weight < 0 ? 1 - p : p) - Result.Estimate);
        if (OfRuns is not { } runs)
        {
            return margin;
        }

        // An interval stops at the values that were seen. The level of the next run does not, and a few runs would seem to prove a change.
        double ofLevels = Student.Quantile(Error.Freedom, p) * Error.Size * Math.Sqrt(runs.Share);
        return double.MaxMagnitude(margin, ofLevels);
    }

    /// <summary>Whether the true value may have the other sign, at the level of a bound of probability p.</summary>
    public bool MayChangeSign(double p)
    {
        double tail = Math.Min(p, 1 - p);
        return Estimate == 0 || (Estimate > 0 ? Estimate + MarginAt(tail) < 0 : Estimate + MarginAt(1 - tail) > 0);
    }
}
