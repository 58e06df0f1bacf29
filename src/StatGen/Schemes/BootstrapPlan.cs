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

    public override bool MakesWholeSeries => true;

    /// <summary>The plan that keeps the same dependence by drawing runs, which may be this one; null where a model keeps it.</summary>
    public virtual BootstrapPlan? Blocks => Layout is null ? null : this;

    /// <summary>How many independent blocks the data holds, for an interval that is read from the replicates alone.</summary>
    public virtual double BlockCount => Windows.Count / BlockLength;

    /// <summary>The factor of the variance that the replicates lose because each of several strata varies round its own mean.</summary>
    public virtual double CentringLoss => 1;

    /// <summary>
    /// For a plan that draws runs, the first window of each of its blocks laid end to end, and then the number of windows.
    /// </summary>
    public virtual int[] BlockEdges()
    {
        int length = (int)Math.Round(BlockLength);
        return [.. Enumerable.Range(0, ((Windows.Count - 1) / length) + 1).Select(block => block * length), Windows.Count];
    }

    /// <summary>For a plan that draws runs, the share of the autocovariance at each lag that a replicate keeps.</summary>
    public virtual Func<int, double> ShareKept()
    {
        Taper block = Layout!.Block!;
        if (Layout.Weights is null)
        {
            return lag => Math.Max(0, 1 - ((double)lag / block.Length));
        }

        double[] weights = new double[block.Length];
        block.CopyTo(weights);
        return lag => lag < weights.Length ? Reductions.Dot(weights.AsSpan(lag), weights) / block.SumOfSquares : 0;
    }

    /// <summary>
    /// The variance that these blocks give the mean of a centred series: the sample's counterpart of a replicate's own
    /// standard error. It uses the block at every start, wrapping round.
    /// </summary>
    public virtual double VarianceOfMean(ReadOnlySpan<double> centred)
    {
        Taper block = Layout!.Block!;
        using var scratch = new Scratch<double>(centred.Length);
        Span<double> sums = scratch.Span;
        sums.Clear();
        SlidingSums.Add(centred, block, sums);
        return Reductions.Dot(sums, sums) / sums.Length / (sums.Length * block.SumOfSquares);
    }

    /// <summary>For a plan that draws runs, all that the default interval needs to know of its blocks.</summary>
    public virtual BlockSums SumBlocks(ReadOnlySpan<double> centred)
    {
        int n = centred.Length;
        int length = Math.Min(n, (int)Math.Round(BlockLength));
        double[] sums = new double[n];
        SlidingSums.Add(centred, Taper.Flat(length), sums);

        // The variance is a lag window's. Its width says how many blocks it spans, and the width of its square how steady it is.
        const int LagsTried = 64;
        Func<int, double> shareKept = ShareKept();
        int step = 1 + (length / LagsTried);
        (double width, double squaredWidth) = (step, step);
        for (int lag = step; lag < n && shareKept(lag) is > 1e-3 and var share; lag += step)
        {
            width += 2 * step * share;
            squaredWidth += 2 * step * share * share;
        }

        return new(sums, VarianceOfMean(centred), n / width, (n - width) / squaredWidth);
    }
}
