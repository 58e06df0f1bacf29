using System.Numerics.Tensors;

namespace StatGen.Hypotheses;

/// <summary>
/// How far the t ratio of a change spreads beyond its replicates, under a known spectrum. The change has the variance V, and blocks of
/// length l see B(l), each an average of the spectrum. So the data's ratio has the variance V / B(summed). A replicate's has
/// B(drawn) / B(both), since its dependence is cut twice: 1 / both = 1 / drawn + 1 / summed. The two agree where dependence fades within
/// a block.
/// </summary>
internal sealed class BlockShortfall
{
    private readonly double[] _ofChange;
    private readonly double[] _ofDrawn;
    private readonly double[] _ofSummed;
    private readonly double[] _ofBoth;

    /// <param name="patterns">The cosines of each pattern that the change may have.</param>
    /// <param name="n">The length of the series.</param>
    /// <param name="lengths">The blocks that are drawn, and those from which a variance comes.</param>
    public BlockShortfall(double[][] patterns, int n, (double Drawn, double Summed) lengths)
    {
        _ofChange = FitRows.Combine(
            Array.ConvertAll(patterns, pattern => FitRows.Product(pattern, pattern)),
            Array.ConvertAll(patterns, pattern => 1 / (patterns.Length * Reductions.Dot(pattern, pattern)))
        );
        (_ofDrawn, _ofSummed) = (WeightsOfBlocks(lengths.Drawn, n), WeightsOfBlocks(lengths.Summed, n));
        _ofBoth = WeightsOfBlocks(Math.Max(1, 1 / ((1 / lengths.Drawn) + (1 / lengths.Summed))), n);
    }

    /// <summary>The ratio of the two standard deviations, but at least 1.</summary>
    public double Under(SpectrumShape shape)
    {
        double[] variances = Array.ConvertAll(shape.Precisions, precision => 1 / precision);
        double ofData = Reductions.Dot(_ofChange, variances) / Reductions.Dot(_ofSummed, variances);
        double ofReplicates = Reductions.Dot(_ofDrawn, variances) / Reductions.Dot(_ofBoth, variances);
        return Math.Sqrt(Math.Max(1, ofData / ofReplicates));
    }

    /// <summary>
    /// Fejér's kernel, less what the fit has taken out of each cosine. The last cosine stands for all the quicker ones too.
    /// </summary>
    private double[] WeightsOfBlocks(double length, int n)
    {
        double[] weights = new double[_ofChange.Length];
        double quicker = 1 - (length / (2 * n));
        for (int j = 0; j < weights.Length; j++)
        {
            double angle = Math.PI * (j + 1) / (2.0 * n);
            double kernel = Math.Pow(Math.Sin(length * angle) / Math.Sin(angle), 2) / (length * n);
            (weights[j], quicker) = (kernel * (1 - _ofChange[j]), quicker - kernel);
        }

        weights[^1] += Math.Max(0, quicker);
        TensorPrimitives.Divide(weights, Reductions.Sum(weights), weights);
        return weights;
    }
}
