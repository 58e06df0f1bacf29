namespace StatGen;

/// <summary>
/// The bounds of a default interval that is not read from the replicates' own quantiles, and the p-values that invert them.
/// </summary>
internal interface IDefaultEnds
{
    /// <summary>The error behind the ends.</summary>
    double StandardError { get; }

    /// <summary>The independent windows that would give that error; NaN where that is unknown.</summary>
    double EffectiveSize { get; }

    /// <summary>How far the replicates lie above the estimate, in standard errors, where the ends allow for that.</summary>
    double Bias => 0;

    /// <summary>What the ends allow for beyond the blocks; null where they cannot.</summary>
    SlowError? Slow => null;

    /// <summary>The farthest that the ends can lie, where they keep to the statistic's range by themselves.</summary>
    Interval? Reach => null;

    /// <summary>The bound that the true value lies below with probability p, moved by so many of its Monte Carlo errors.</summary>
    double Bound(double p, int shift);

    /// <summary>Adds any doubt of a bound that was asked for.</summary>
    void Warn(double p, double bound, Question asked) { }

    /// <summary>The probability at which the bound of one side reaches a value.</summary>
    double Tail(double value, Alternative alternative);
}

/// <summary>A statistic that knows a better default interval under its scheme than the general rule does.</summary>
internal interface IHasOwnDefault
{
    /// <summary>Null where the general rule applies after all.</summary>
    DefaultRule? DefaultOf(ResamplingDistribution distribution, Calibration calibration, int output);
}
