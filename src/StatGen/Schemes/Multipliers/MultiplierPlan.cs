namespace StatGen;

/// <summary>
/// A plan whose replicate is a series of random weights, by which a regression multiplies its residuals: one for each row, or each cluster.
/// </summary>
internal sealed class MultiplierPlan : BootstrapPlan
{
    private readonly int _weights;
    private readonly Func<SeriesWriter> _createWriter;

    public MultiplierPlan(Scheme resolved, SchemeContext context, BootstrapPlan blocks, int weights, Func<SeriesWriter> createWriter)
        : base(resolved, context, layout: null) =>
        (Blocks, BlockLength, _weights, _createWriter) = (blocks, blocks.BlockLength, weights, createWriter);

    public override BootstrapPlan Blocks { get; }

    public override bool KeepsClusters => Blocks.KeepsClusters;

    public override double BlockCount => Blocks.BlockCount;

    public static void RequireRegression(Scheme scheme, SchemeContext context, string counterpart)
    {
        if (!context.HoldsRegressorsFixed)
        {
            throw Guard.Error(
                nameof(scheme),
                $"{scheme} multiplies the residuals of a regression, and serves only OlsRegression.Bootstrap. "
                    + $"For a statistic, use Scheme.{counterpart}."
            );
        }
    }

    public override Sampler CreateSampler()
    {
        double[] weights = new double[_weights];
        SeriesWriter write = _createWriter();
        return new(Resample.Whole(new WindowSet(new Series(weights, _weights, 1), 1, 1)), (int _, ref RandomStream stream) =>
            write(ref stream, weights)
        );
    }
}
