namespace StatGen;

/// <summary>
/// The bounds of a default interval that is not read from the replicates' own quantiles, and the p-values that invert them.
/// </summary>
internal interface IDefaultEnds
{
    /// <summary>The farthest values that an output of quantiles takes on the data's own values; none for another output.</summary>
    double[] Reach => [];

    /// <summary>The bound that the true value lies below with probability p, moved by so many of its Monte Carlo errors.</summary>
    double Bound(double p, int shift);

    /// <summary>Adds any doubt of a bound that was asked for.</summary>
    void Warn(double bound, Question asked) { }

    /// <summary>The probability at which the bound of one side reaches a value.</summary>
    double Tail(double value, Alternative alternative);
}

/// <summary>A statistic that knows a better default interval under its scheme than the general rule does.</summary>
internal interface IHasOwnDefault
{
    /// <summary>Null where the general rule applies after all.</summary>
    DefaultRule? DefaultOf(ResamplingDistribution distribution, Calibration calibration, int output);
}
