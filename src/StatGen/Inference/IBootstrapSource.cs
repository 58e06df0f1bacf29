namespace StatGen;

/// <summary>The finished run behind a bootstrap result. What only some intervals need is worked out here when first asked for.</summary>
internal interface IBootstrapSource
{
    BootstrapPlan Plan { get; }

    long Seed { get; }

    string Method { get; }

    /// <summary>Why there are no studentized intervals; null where there are.</summary>
    string? WhyNoGradient { get; }

    /// <summary>Whether one window outweighs the others. The pivots then differ wildly between replicates that draw it and those that do not.</summary>
    bool RestsOnOneWindow { get; }

    /// <summary>The factor, at least 1, by which the blocks are thought to understate the variance of a statistic with no gradient.</summary>
    double Understatement { get; }

    /// <summary>An output's standard error from the sample's block sums, less their bias, and from those of each replicate.</summary>
    (double Sample, double[] Replicates) StandardErrors(int output);

    /// <summary>BCa's acceleration.</summary>
    double Acceleration(int output);
}
