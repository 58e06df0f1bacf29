namespace StatGen;

internal static class ExpectedWeights
{
    /// <summary>
    /// The total weight that each window gets when the blocks are laid, so many times each, at 0, spacing, ... lastStart.
    /// </summary>
    public static double[] OfEvenStarts(int windows, int spacing, int lastStart, params ReadOnlySpan<(Taper Block, int Times)> blocks)
    {
        double[] weights = new double[windows];
        foreach ((Taper block, int times) in blocks)
        {
            // The first start brings the block in and the one after the last takes it out; the rest repeat.
            double[] shape = new double[block.Length];
            block.CopyTo(shape);
            for (int t = 0; t < shape.Length; t++)
            {
                weights[t] += times * shape[t];
                if ((long)lastStart + spacing + t < windows)
                {
                    weights[lastStart + spacing + t] -= times * shape[t];
                }
            }
        }

        for (int i = spacing; i < windows; i++)
        {
            weights[i] = Math.Max(0, weights[i] + weights[i - spacing]);
        }

        return weights;
    }
}
