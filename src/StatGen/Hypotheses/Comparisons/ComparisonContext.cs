namespace StatGen.Hypotheses;

/// <summary>
/// What a scheme may know of a comparison. The default block length is the comparison's own: the largest of many pivots
/// grows quickly as blocks become few, so the long blocks that suit one interval would cost a test its power.
/// </summary>
internal sealed class ComparisonContext(BoundStatistic typical, ResamplingOptions options)
    : SchemeContext(typical.Windows, typical.Windows.Count, options.Seed!.Value, options.Replicates, options.CancellationToken)
{
    /// <summary>More columns would hardly move a quartile.</summary>
    private const int MostExamined = 64;

    /// <summary>A test loses more from a variance that is too small than from one that is noisy.</summary>
    private const double Stretch = 2;

    private const double BlocksUnderPositiveDependence = 5;
    private const double BlocksUnderNegativeDependence = 12;

    public override bool TakesWeights => true;

    /// <summary>The mean of the one column of differences in loss that stands for all.</summary>
    public BoundStatistic Typical => typical;

    /// <summary>
    /// Takes the column whose block length is the upper quartile of all; the longest of many would be mostly noise.
    /// Sparse columns count only where there are no others, since two spikes that happen to lie close look like long dependence.
    /// </summary>
    /// <param name="columns">At least one column, each with its <see cref="Sparseness"/>.</param>
    /// <param name="options">The resolved options.</param>
    public static ComparisonContext Of(IReadOnlyList<(double[] Values, double Sparseness)> columns, ResamplingOptions options)
    {
        double[][] dense = [.. columns.Where(column => column.Sparseness < 1).Select(column => column.Values)];
        double[][] eligible = dense.Length > 0 ? dense : [.. columns.Select(column => column.Values)];
        int count = Math.Min(eligible.Length, MostExamined);
        IEnumerable<double[]> examined = Enumerable.Range(0, count).Select(i => eligible[i * eligible.Length / count]);
        double[][] ranked = [.. examined.OrderBy(column => ChooseLength(column, options.CancellationToken).Unrounded)];
        return new(BuiltIn.Mean.Definition.Bind(ranked[3 * count / 4]), options);
    }

    public override int DefaultLength(int period = 1)
    {
        double[] column = Seasons.Remove(Windows.Series.Values, period);
        BlockLengthChoice choice = ChooseLength(column, Cancellation);
        Warnings.AddRange(choice.Cautions);
        return choice.Length;
    }

    /// <summary>
    /// Twice Politis and White's length, or twice the lags that stand out. It is at least n^(1/3), and leaves enough blocks.
    /// </summary>
    private static BlockLengthChoice ChooseLength(double[] column, CancellationToken cancellation)
    {
        int n = column.Length;
        var rule = new PolitisWhiteLength(column, cancellation);
        double wanted = Stretch * Math.Max(rule.Circular, rule.SignificantLags);
        double length = Math.Min(wanted, n / BlocksUnderPositiveDependence);

        // Where blocks overstate the variance, the correction takes the excess off, and longer ones would only cost power.
        cancellation.ThrowIfCancellationRequested();
        double tried = Math.Max(2, length);
        if (new BlockBias(column).Ratio(lag => Math.Max(0, 1 - (lag / tried))) < 1)
        {
            double longest = Math.Min(n / BlocksUnderNegativeDependence, Math.Sqrt(n));
            length = wanted = Math.Min(wanted, longest);
        }

        return new("Comparison", Math.Max(length, Math.Cbrt(n)), n, []) { Wanted = wanted };
    }
}
