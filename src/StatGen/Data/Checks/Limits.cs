namespace StatGen;

/// <summary>The sizes past which a call is refused before it allocates anything.</summary>
public static class Limits
{
    /// <summary>The most values, rows times columns, that a series or one resample may hold: 100 million.</summary>
    public static int MaxRows => 100_000_000;

    /// <summary>The most replicates, times the statistic's outputs, that one run may keep: 100 million.</summary>
    public static int MaxReplicates => 100_000_000;

    /// <summary>The most models that may be compared with a benchmark: 100,000.</summary>
    public static int MaxModels => 100_000;

    /// <summary>The most models in a confidence set, which compares every pair: 5,000.</summary>
    public static int MaxConfidenceSetModels => 5_000;

    /// <summary>The most lags in a test for a unit root or for cointegration: 1,000.</summary>
    public static int MaxUnitRootLags => 1_000;

    /// <summary>The most columns of x in a test for cointegration: 100.</summary>
    public static int MaxCointegrationColumns => 100;

    /// <summary>The most columns of a robust covariance: 50. A replicate of its bootstrap costs their fourth power.</summary>
    public static int MaxRobustCovarianceColumns => 50;

    /// <summary>The most windows whose pairs a statistic may go through one by one: 20,000.</summary>
    public static int MaxPairWindows => 20_000;

    /// <summary>The most outputs that a statistic may have: one million.</summary>
    public static int MaxOutputs => 1_000_000;

    /// <summary>
    /// The most unknowns that an estimating equation may have: 256. A step of the solver costs their square at each window.
    /// </summary>
    public static int MaxUnknowns => 256;
}
