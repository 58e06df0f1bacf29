namespace StatGen;

/// <summary>A scheme fitted to one data set.</summary>
internal abstract class BootstrapPlan : ResamplePlan
{
    protected BootstrapPlan(Scheme resolved, SchemeContext context, RunLayout? layout)
        : base(context.Windows, layout)
    {
        Resolved = resolved;
        BlockLength = layout?.MeanLength ?? double.NaN;
        BiasFactor = (double)context.Size / context.Count;
        SpreadFactor = Math.Sqrt(BiasFactor);
    }

    /// <summary>The scheme with nothing left out.</summary>
    public Scheme Resolved { get; }

    /// <summary>The mean length of a block; NaN where there are no blocks.</summary>
    public double BlockLength { get; init; }

    /// <summary>
    /// The variance that these blocks give the mean of a centred series: the sample's counterpart of a replicate's own
    /// standard error. It uses the block at every start, wrapping round.
    /// </summary>
    public virtual double VarianceOfMean(ReadOnlySpan<double> centred)
    {
        Taper block = Layout!.Block!;
        double[] sums = new double[centred.Length];
        SlidingSums.Add(centred, block, sums);
        return Reductions.Dot(sums, sums) / sums.Length / (sums.Length * block.SumOfSquares);
    }
}
