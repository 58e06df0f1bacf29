namespace StatGen.Robust;

/// <summary>
/// The principal components of a robust covariance, counted from 0 and from the largest variance. As a list it holds <c>Variance(0)</c> and
/// the other variances, then the shares from <c>Share(0)</c>, and then the loadings from <c>Loading(0, 0)</c>.
/// </summary>
public sealed class PrincipalComponentsResult : VectorResult<BootstrapResult>
{
    internal PrincipalComponentsResult(BootstrapResult[] results, int columns)
        : base(results)
    {
        IReadOnlyList<BootstrapResult>[] rows = [.. results.Chunk(columns).Select(Array.AsReadOnly)];
        (Variances, Shares, Loadings) = (rows[0], rows[1], Array.AsReadOnly(rows[2..]));
    }

    /// <summary>The variance of each component: the eigenvalues of the covariance.</summary>
    public IReadOnlyList<BootstrapResult> Variances { get; }

    /// <summary>Each variance over the sum of them all.</summary>
    public IReadOnlyList<BootstrapResult> Shares { get; }

    /// <summary>
    /// <c>Loadings[j][i]</c> is the weight of column i in component j. The squares of a component's loadings sum to 1, and its largest
    /// loading is positive. Each replicate's component is turned to point the same way as the estimate's.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<BootstrapResult>> Loadings { get; }
}
