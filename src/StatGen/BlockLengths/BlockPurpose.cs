namespace StatGen;

/// <summary>
/// What a block bootstrap is to estimate, which sets how fast its best length grows with n (Hall, Horowitz and Jing, 1995).
/// </summary>
public enum BlockPurpose
{
    /// <summary>A variance or a bias: n^(1/3).</summary>
    Variance,

    /// <summary>The probability of one tail: n^(1/4).</summary>
    OneSidedDistribution,

    /// <summary>The probability of both tails: n^(1/5).</summary>
    TwoSidedDistribution,
}
