namespace StatGen;

/// <summary>
/// The statistic's value c under a model: its value on the windows of all the model's series, pooled. Pooling K
/// series leaves 1 / K of the bias, so the gap between single replicates and pools of the same replicates gives the
/// bias, free of the noise that both share (after Efron, 1990). Then c is the mean of all replicates less that bias.
/// </summary>
internal static class ModelCentre
{
    private const int MostPooledReplicates = 1024;

    /// <summary>On long series fewer replicates are pooled. Their bias is small beside the standard error.</summary>
    private const int MostPooledValues = 1 << 20;

    /// <summary>A pool of long series holds fewer of them, so that it stays in the cache.</summary>
    private const int MostValuesInAPool = 1 << 16;

    /// <summary>A model is at odds with the data where its value lies this many standard deviations from the estimate.</summary>
    private const double FarApart = 3;

    /// <summary>
    /// Taking each window twice moves a total by 100% and a t ratio by 41%, but a functional of the distribution hardly at all.
    /// </summary>
    private const double MostMoveOnDoubling = 0.2;

    /// <summary>The centre of each output. A model that does not reproduce the estimate adds a warning.</summary>
    public static double[] Of(
        BoundStatistic statistic,
        BootstrapPlan plan,
        long seed,
        double[][] replicates,
        List<Warning> warnings,
        CancellationToken cancellation
    )
    {
        Sampler sampler = plan.CreateSampler();
        bool takesSpan = statistic.CreateDirectEvaluator(sampler.Resample).TakesSpan;
        int length = sampler.Resample.Windows.Series.Values.Length;
        int affordable = Math.Min(replicates[0].Length, Math.Clamp(MostPooledValues / length, 2, MostPooledReplicates));

        // A statistic that reads windows one by one may cost the square of their number.
        int size = Math.Min(affordable, Math.Clamp(MostValuesInAPool / length, 2, statistic.Smoothness == Smoothness.Opaque ? 4 : 32));
        double[][] pools = takesSpan ? [] : EvaluatePools(statistic, sampler, seed, size, affordable / size, cancellation);
        double[] doubled = takesSpan ? [] : EvaluateDoubled(statistic);
        return
        [
            .. replicates.Select(
                (values, output) =>
                {
                    var tamed = new TamedReplicates(values);
                    double estimate = statistic.Estimate[output],
                        mean = tamed.MeanOf(values);

                    // What depends on the length has no value on a pool. Any function of a span may, as a drawdown does.
                    bool dependsOnLength = takesSpan || Math.Abs(doubled[output] - estimate) > MostMoveOnDoubling * Math.Abs(estimate);
                    double centre = dependsOnLength ? mean : mean - Bias(tamed, values, [.. pools.Select(pool => pool[output])], size);
                    if (Math.Abs(centre - estimate) > (FarApart * tamed.Deviation * plan.SpreadFactor) + (1e-12 * Math.Abs(estimate)))
                    {
                        warnings.Add(
                            new Warning(
                                WarningKind.ModelMisfit,
                                $"{plan.Resolved} does not reproduce {new OutputMention(statistic.Names[output])}: "
                                    + $"it is {estimate:G4} on the data and about {centre:G4} under the model. "
                                    + $"The replicates' spread is moved to the estimate, but may not be right for it."
                            )
                        );
                        return centre;
                    }

                    return dependsOnLength || !double.IsFinite(centre) ? estimate : centre;
                }
            ),
        ];
    }

    private static double[] EvaluateDoubled(BoundStatistic statistic)
    {
        int n = statistic.Windows.Count;
        return statistic.CreateDirectEvaluator(new Resample(statistic.Windows, RunLayout.Blocks(2 * n, n))).EvaluateOnce(statistic.Outputs);
    }

    private static double Bias(TamedReplicates tamed, double[] replicates, double[] pools, int size) =>
        size == 1 ? 0 : (tamed.MeanOf(replicates.AsSpan(0, size * pools.Length)) - tamed.MeanOf(pools)) * size / (size - 1);

    /// <summary>The outputs on each pool of successive replicates. Each series is one run of the pool, so no window spans a join.</summary>
    private static double[][] EvaluatePools(
        BoundStatistic statistic,
        Sampler sampler,
        long seed,
        int size,
        int count,
        CancellationToken cancellation
    )
    {
        WindowSet single = sampler.Resample.Windows;
        int columns = single.Series.Columns,
            used = ((single.Count - 1) * single.Stride) + single.Dimension;

        // Each series takes up a whole number of strides. A lone window may have a stride far beyond its rows.
        int stride = Math.Min(single.Stride, used),
            rows = size * stride * (((used - 1) / stride) + 1);
        var pooled = new Series(new double[rows * columns], rows, columns);
        var pool = new Resample(new WindowSet(pooled, single.Dimension, stride), RunLayout.Blocks(size * single.Count, single.Count));
        Evaluator evaluator = statistic.CreateDirectEvaluator(pool);
        double[][] outputs = new double[count][];
        for (int replicate = 0; replicate < count * size; replicate++)
        {
            cancellation.ThrowIfCancellationRequested();
            var stream = new RandomStream(seed, replicate);
            sampler.Draw(replicate, ref stream);
            int member = replicate % size,
                first = member * (rows / size);
            pool.Starts[member] = first / stride;
            for (int column = 0; column < columns; column++)
            {
                single.Series.Column(column)[..used].CopyTo(pooled.Values.AsSpan((column * rows) + first));
            }

            if (member == size - 1)
            {
                outputs[replicate / size] = evaluator.EvaluateOnce(statistic.Outputs);
            }
        }

        return outputs;
    }

    /// <summary>Means that one wild replicate, as of a ratio, cannot carry off: values far outside the bulk count as at its edge.</summary>
    private sealed class TamedReplicates
    {
        private readonly double _lowest;
        private readonly double _highest;

        public TamedReplicates(double[] replicates)
        {
            var set = new ReplicateSet(replicates);
            double low = set.Quantile(0.05),
                high = set.Quantile(0.95),
                reach = high > low ? 2 * (high - low) : double.PositiveInfinity;
            (_lowest, _highest) = (low - reach, high + reach);
            Deviation = set.Count < 20 ? double.NaN : Math.Sqrt(Reductions.Variance(Tame(replicates)));
        }

        /// <summary>NaN where there are too few replicates to judge by.</summary>
        public double Deviation { get; }

        public double MeanOf(ReadOnlySpan<double> values) => Reductions.Mean(Tame(values));

        private double[] Tame(ReadOnlySpan<double> values) =>
            [.. values.ToArray().Where(double.IsFinite).Select(value => Math.Min(Math.Max(value, _lowest), _highest))];
    }
}
