namespace StatGen;

/// <summary>The finished run behind a bootstrap result. What only some intervals need is worked out here when first asked for.</summary>
internal interface IBootstrapSource
{
    BootstrapPlan Plan { get; }

    long Seed { get; }

    string Method { get; }

    /// <summary>Why there are no studentized intervals; null where there are.</summary>
    string? WhyNoGradient { get; }

    /// <summary>An output's standard error from the block sums of the sample, and from those of each replicate.</summary>
    (double Sample, double[] Replicates) StandardErrors(int output);

    /// <summary>BCa's acceleration.</summary>
    double Acceleration(int output);
}
