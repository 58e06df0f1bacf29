namespace StatGen;

// The schemes that keep the regressors of a regression fixed, and multiply its residuals.
public abstract partial class Scheme
{
    /// <summary>
    /// For a regression whose errors are dependent and change in variance (Shao, 2010). Each residual stays at its own row, and is
    /// multiplied by a normal weight that changes slowly. The replicates have Newey and West's covariance at length - 1 lags.
    /// </summary>
    /// <param name="length">The distance in rows at which two weights become independent. Left out, it is chosen as for blocks.</param>
    public static Scheme DependentWild(int? length = null) => new DependentWildScheme(CheckLength(length));

    /// <summary>
    /// For a regression on few or uneven clusters (Cameron, Gelbach and Miller, 2008). All residuals of a cluster are multiplied by one
    /// random weight. A p-value imposes its null on the residuals first, and the default interval holds the values that are not rejected.
    /// </summary>
    /// <typeparam name="T">The type of a label, such as <see cref="int"/> or <see cref="string"/>.</typeparam>
    /// <param name="ids">The cluster of each row. The rows of a cluster need not be next to each other.</param>
    /// <param name="weights">The distribution of the weights.</param>
    /// <exception cref="ArgumentException">There are no labels, or one is null or NaN.</exception>
    public static Scheme WildClusters<T>(IEnumerable<T> ids, WildWeights weights = WildWeights.Webb)
        where T : notnull => new WildClusterScheme(new ClusterScheme(RowGroups.Of(ids)), Guard.Defined(weights));
}
