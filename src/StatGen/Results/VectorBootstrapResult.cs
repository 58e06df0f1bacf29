namespace StatGen;

/// <summary>The bootstrap results for all outputs of a statistic, by position or by name.</summary>
public sealed class VectorBootstrapResult : VectorResult<BootstrapResult>
{
    internal VectorBootstrapResult(IReadOnlyList<BootstrapResult> results)
        : base(results) { }

    /// <inheritdoc cref="BootstrapResult.Seed"/>
    public long Seed => this[0].Seed;

    /// <inheritdoc cref="BootstrapResult.Scheme"/>
    public Scheme Scheme => this[0].Scheme;

    /// <inheritdoc cref="BootstrapResult.BlockLength"/>
    public double BlockLength => this[0].BlockLength;

    /// <summary>The number of replicates in which any output failed.</summary>
    public int FailedReplicates =>
        Enumerable.Range(0, this[0].Replicates.Length).Count(i => this.Any(result => double.IsNaN(result.Replicates.Span[i])));
}
