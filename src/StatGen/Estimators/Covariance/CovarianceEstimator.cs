namespace StatGen.Robust;

/// <summary>The estimators of a <see cref="RobustCovariance"/>. Each survives up to half of the rows being outliers.</summary>
public enum CovarianceEstimator
{
    /// <summary>It keeps the size of the S-estimate, and refines its location and shape to the efficiency that is asked for.</summary>
    MM,

    /// <summary>The smallest ellipsoid that holds most rows. Near outliers pull it less, but with few columns it is noisy.</summary>
    S,
}
