namespace StatGen.Robust;

/// <summary>The estimates on which a jackknifed autocorrelation puts its weight of -l / (n - l).</summary>
public enum JackknifeWeighting
{
    /// <summary>Those on each block (Chambers, 2013). This cancels a bias that is proportional to 1 / n.</summary>
    OnEachBlock,

    /// <summary>
    /// Those on the series with one block deleted, as in Bussi, Marí and Méndez. This barely moves the estimate, and takes O(n^2) time.
    /// </summary>
    BlockDeleted,
}
