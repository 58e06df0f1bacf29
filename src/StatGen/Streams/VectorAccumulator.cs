namespace StatGen;

/// <summary>A <see cref="VectorStatistic"/> on a series that is never held whole. Get one from the statistic's <c>Accumulate</c>.</summary>
public sealed class VectorAccumulator : RowAccumulator
{
    internal VectorAccumulator(StreamState state)
        : base(state) { }

    /// <inheritdoc cref="Accumulator.Append"/>
    public void Append(VectorAccumulator later) => AppendRows(later);

    /// <inheritdoc cref="Accumulator.Bootstrap"/>
    public VectorBootstrapResult Bootstrap(ResamplingOptions? options = null) => new(Run(options)) { IsTable = Definition.IsTable };

    /// <inheritdoc cref="Accumulator.Compare"/>
    public VectorComparisonResult Compare(VectorAccumulator second, ResamplingOptions? options = null) => new(RunBeside(second, options));
}
