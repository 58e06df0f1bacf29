namespace StatGen;

/// <summary>
/// What all replicates of a run have in common: their size, the lengths of their runs and their weights. Tables are built for it.
/// </summary>
internal sealed class RunLayout
{
    private RunLayout(int size, int maxRuns, double meanLength)
    {
        Size = Capacity = size;
        MaxRuns = maxRuns;
        MeanLength = meanLength;
    }

    /// <summary>The windows in a replicate; where that varies, their usual number.</summary>
    public int Size { get; }

    /// <summary>The most windows in any replicate.</summary>
    public int Capacity { get; private init; }

    public int MaxRuns { get; }

    /// <summary>How many windows in a row are drawn or deleted together, on average.</summary>
    public double MeanLength { get; }

    /// <summary>The length and weights of every run but the last; null where lengths vary.</summary>
    public Taper? Block { get; private init; }

    /// <summary>The length and weights of the last run; null where its length varies.</summary>
    public Taper? LastBlock { get; private init; }

    /// <summary>The weight at each place of a replicate; null where all are 1.</summary>
    public double[]? Weights { get; private init; }

    /// <summary>Whether a quantile must be one of the values, so that it follows any monotone change of them.</summary>
    public bool NeverInterpolates { get; private init; }

    /// <summary>Blocks of one length, the last cut to fit.</summary>
    public static RunLayout Blocks(int size, int length) => Blocks(size, Taper.Flat(length), weights: null);

    /// <summary>Weighted blocks of one length, the last cut to fit.</summary>
    public static RunLayout TaperedBlocks(int size, Taper taper)
    {
        double[] weights = new double[size];
        RunLayout layout = Blocks(size, taper, weights);
        for (int run = 0; run < layout.MaxRuns; run++)
        {
            (run < layout.MaxRuns - 1 ? taper : layout.LastBlock!).CopyTo(weights.AsSpan(run * taper.Length));
        }

        return layout;
    }

    /// <summary>Runs of any lengths, 0 included, that add up to the size; optionally the last is a weighted block.</summary>
    public static RunLayout Runs(int size, int maxRuns, double meanLength, Taper? last = null)
    {
        double[]? weights = null;
        if (last is not null)
        {
            weights = new double[size];
            Array.Fill(weights, 1);
            last.CopyTo(weights.AsSpan(size - last.Length));
        }

        return new(size, maxRuns, meanLength) { LastBlock = last, Weights = weights };
    }

    /// <summary>Runs of any lengths, whose total differs from one replicate to the next.</summary>
    public static RunLayout UnevenRuns(int size, int capacity, int maxRuns, double meanLength) =>
        new(size, maxRuns, meanLength) { Capacity = capacity };

    /// <summary>One run with any weights. No table can be built for it.</summary>
    public static RunLayout Weighted(double[] weights, bool neverInterpolates = false) =>
        new(weights.Length, 1, weights.Length) { Weights = weights, NeverInterpolates = neverInterpolates };

    /// <summary>Some of another layout's windows, each as a run, with room for their weights. No table can be built for it.</summary>
    public static RunLayout Part(RunLayout whole) =>
        new(whole.Capacity, whole.Capacity, 1)
        {
            Block = Taper.Flat(1),
            LastBlock = Taper.Flat(1),
            Weights = whole.Weights is null ? null : new double[whole.Capacity],
            NeverInterpolates = whole.NeverInterpolates,
        };

    private static RunLayout Blocks(int size, Taper block, double[]? weights)
    {
        int runs = ((size - 1) / block.Length) + 1,
            lastLength = size - ((runs - 1) * block.Length);
        return new(size, runs, block.Length)
        {
            Block = block,
            LastBlock = lastLength == block.Length ? block : block.Cut(lastLength),
            Weights = weights,
        };
    }
}
