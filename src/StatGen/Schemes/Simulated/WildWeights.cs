namespace StatGen;

/// <summary>What the wild bootstrap multiplies each residual by. All have mean 0 and variance 1.</summary>
public enum WildWeights
{
    /// <summary>
    /// (1 + sqrt 5) / 2 with probability (5 - sqrt 5) / 10, and else (1 - sqrt 5) / 2. It keeps the residuals' skewness (Mammen, 1993).
    /// </summary>
    Mammen,

    /// <summary>1 or -1, equally likely. It keeps the residuals' sizes, and so their kurtosis.</summary>
    Rademacher,

    /// <summary>Standard normal.</summary>
    Normal,

    /// <summary>
    /// Plus or minus the root of 1/2, 1 or 3/2, all six equally likely. A few clusters then still give many different resamples (Webb,
    /// 2023).
    /// </summary>
    Webb,
}
