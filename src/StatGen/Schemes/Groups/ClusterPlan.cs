namespace StatGen;

/// <summary>
/// Draws as many clusters as there are, each as one run. Where a size is asked for, it draws until that is reached and cuts the last.
/// </summary>
internal sealed class ClusterPlan : BootstrapPlan
{
    /// <summary>A draw outgrows the room that is made for it with a chance below exp(-this). It is then drawn again.</summary>
    private const double Rarity = 40;

    private readonly int[] _edges;
    private readonly int[] _sizes;
    private readonly bool _isCutToFit;
    private readonly UniformIndices _clusters;

    public ClusterPlan(Scheme resolved, SchemeContext context, int[] edges)
        : base(resolved, context, LayoutOf(context, SizesOf(edges)))
    {
        (_edges, _sizes, _isCutToFit) = (edges, SizesOf(edges), context.IsSizeGiven);
        _clusters = new(_sizes.Length);
    }

    public override bool KeepsClusters => true;

    /// <summary>The number of equal clusters that would give a mean as well, if the rows of each were all alike.</summary>
    public override double BlockCount => Math.Pow(Windows.Count, 2) / _sizes.Sum(size => (double)size * size);

    public override int[] BlockEdges() => _edges;

    /// <summary>Whatever dependence there is lies within a cluster, which is kept whole.</summary>
    public override Func<int, double> ShareKept() => _ => 1;

    /// <summary>The clustered variance of Liang and Zeger (1986): the squares of the clusters' sums, over n squared.</summary>
    public override double VarianceOfMean(ReadOnlySpan<double> centred)
    {
        double[] sums = Sums(centred);
        return Reductions.Dot(sums, sums) / centred.Length / centred.Length;
    }

    /// <summary>
    /// A large cluster pulls the mean towards itself, so its sum about that mean is too small. That is put right for rows that are equally
    /// correlated within every cluster.
    /// </summary>
    public override BlockSums SumBlocks(ReadOnlySpan<double> centred)
    {
        double n = centred.Length;
        double[] sums = Sums(centred);
        double correlation = Correlation(centred, sums);
        double[] expected = Array.ConvertAll(_sizes, size => size * (1 + ((size - 1) * correlation)));
        double total = Reductions.Sum(expected);
        double squares = 0;
        for (int cluster = 0; cluster < sums.Length; cluster++)
        {
            double share = _sizes[cluster] / n;
            double aboutTheMean = (expected[cluster] * (1 - (2 * share))) + (share * share * total);
            squares += sums[cluster] * sums[cluster] * expected[cluster] / aboutTheMean;
        }

        // The interval multiplies by k / (k - 1), which is all that equal clusters need.
        double variance = squares / n / n * (sums.Length - 1) / sums.Length;

        // The uneven sizes are paid for once, in the freedom, and must not be read as heavy tails too.
        double[] evened = [.. sums.Zip(expected, (sum, own) => sum * Math.Sqrt(total / sums.Length / own))];
        return new(evened, variance, sums.Length, BlockCount - 1);
    }

    protected override void Draw(Resample resample, int replicate, ref RandomStream stream)
    {
        if (_isCutToFit)
        {
            Fill(resample, ref stream);
            return;
        }

        long size;
        do
        {
            size = 0;
            _clusters.Fill(ref stream, resample.Starts);
            for (int run = 0; run < _sizes.Length; run++)
            {
                int cluster = resample.Starts[run];
                (resample.Starts[run], resample.Lengths[run]) = (_edges[cluster], _sizes[cluster]);
                size += _sizes[cluster];
            }
        } while (size > resample.Capacity);

        resample.Size = (int)size;
    }

    private static int[] SizesOf(int[] edges) => [.. edges.Zip(edges.Skip(1), (first, end) => end - first)];

    private static RunLayout LayoutOf(SchemeContext context, int[] sizes)
    {
        double mean = (double)context.Count / sizes.Length;
        if (context.IsSizeGiven)
        {
            return RunLayout.Runs(context.Size, ((context.Size - 1) / sizes.Min()) + 1, mean);
        }

        // Room for the largest cluster at every draw could be of the order n squared. Bernstein's inequality keeps it of the order n.
        double largest = sizes.Max();
        double variance = sizes.Sum(size => Math.Pow(size - mean, 2));
        double excess = Math.Sqrt(2 * Rarity * variance) + (2 * Rarity * largest / 3);
        double capacity = Math.Min(largest * sizes.Length, Math.Ceiling(context.Count + excess));
        return RunLayout.UnevenRuns(context.Count, GroupScheme.Fitting(capacity), sizes.Length, mean);
    }

    private void Fill(Resample resample, ref RandomStream stream)
    {
        int run = 0;
        for (int left = resample.Size; left > 0; left -= resample.Lengths[run++])
        {
            int cluster = stream.NextInt(_sizes.Length);
            (resample.Starts[run], resample.Lengths[run]) = (_edges[cluster], Math.Min(_sizes[cluster], left));
        }

        resample.RunCount = run;
    }

    private double[] Sums(ReadOnlySpan<double> values)
    {
        double[] sums = new double[_sizes.Length];
        for (int cluster = 0; cluster < sums.Length; cluster++)
        {
            sums[cluster] = Reductions.Sum(values.Slice(_edges[cluster], _sizes[cluster]));
        }

        return sums;
    }

    /// <summary>The correlation of two rows of one cluster, from 0 to 1, by a one-way analysis of variance.</summary>
    private double Correlation(ReadOnlySpan<double> centred, double[] sums)
    {
        (double n, double k) = (centred.Length, sums.Length);
        double betweenSquares = sums.Select((sum, cluster) => sum * sum / _sizes[cluster]).Sum();
        double between = betweenSquares / (k - 1);
        double within = (Reductions.Dot(centred, centred) - betweenSquares) / (n - k);
        double typicalSize = (n - (n / BlockCount)) / (k - 1);
        double correlation = (between - within) / (between + ((typicalSize - 1) * within));
        return double.IsFinite(correlation) ? Math.Clamp(correlation, 0, 1) : 0;
    }
}
