namespace StatGen.Hypotheses;

/// <summary>
/// The noise against which a change in some series is judged, and the t ratios that it gives by chance. The block length comes from the
/// residuals, so a real change cannot lengthen it. Each replicate fits a change of its own before it measures its error, so it flatters
/// itself just as the data does where there is no change.
/// </summary>
internal sealed class ChangeNoise
{
    /// <summary>About the median t ratio of the best step where there is none.</summary>
    private const double RatioByChance = 2;

    private readonly Change _change;
    private readonly double[][] _series;
    private readonly ResamplingOptions _options;

    /// <param name="change">What is looked for.</param>
    /// <param name="series">Series of one length, each of a size near 1.</param>
    /// <param name="groupSize">The neighbours that share one value.</param>
    /// <param name="scheme">One that has passed <see cref="Check"/>.</param>
    /// <param name="options">They have been resolved.</param>
    /// <param name="followVolatility">Whether each series follows the volatility of returns, which mostly has long memory.</param>
    public ChangeNoise(
        Change change,
        double[][] series,
        int groupSize,
        Scheme scheme,
        ResamplingOptions options,
        bool[]? followVolatility = null
    )
    {
        (_change, _series, _options) = (change, series, options);
        (FittedChange Fit, double[] Residuals)[] fits = Array.ConvertAll(series, each => change.Fit(each));
        Residuals = Array.ConvertAll(fits, fit => fit.Residuals);
        int n = series[0].Length;
        var context = new NoiseContext(
            new([.. Residuals.SelectMany(each => each)], n, series.Length) { Subject = "The series of residuals" },
            options
        );
        Plan = scheme.Plan(context);
        Batches = new(n, groupSize, Plan.DrawsRuns ? Plan.BlockLength : context.DefaultLength());
        Ratios = Array.ConvertAll(series, each => Batches.Ratio(change, Batches.Of(each)));
        Allowances =
        [
            .. fits.Select((fit, place) => AllowsForMemory ? Allowance(fit, followVolatility?[place] ?? false) : SlowAllowance.None),
        ];
        Warnings = context.Warnings;

        SlowAllowance Allowance((FittedChange Fit, double[] Residuals) fit, bool isVolatility)
        {
            double prior = MemoryBelief.Of(Tuning.Default, n, options.LongMemory, isVolatility).Prior;
            return SlowAllowance.Of(change, fit.Fit, new(fit.Residuals), (Plan.BlockLength, Batches.BlockLength), prior);
        }
    }

    public double[][] Residuals { get; }

    public BootstrapPlan Plan { get; }

    public Batches Batches { get; }

    /// <summary>The t ratio of the change in each series.</summary>
    public double[] Ratios { get; }

    public SlowAllowance[] Allowances { get; }

    /// <summary>Those of the plan.</summary>
    public IReadOnlyList<Warning> Warnings { get; }

    public bool AllowsForMemory => Plan is { DrawsRuns: true, CutsDependence: true };

    public bool ExpectsLongMemory => _options.LongMemory;

    public Phrase Method => $"{Plan.Resolved}, {_options.Replicates} replicates";

    /// <summary>The scheme that was given, or the default, if it can make one series in time order from residuals.</summary>
    public static Scheme Check(Scheme? scheme, string test)
    {
        scheme ??= Scheme.CircularBlock();
        string? fault = scheme switch
        {
            { Groups: not null } => "puts the rows in groups, which have no order in time. Test each group by itself",
            { Source: ReplicateSource.WeightedRows or ReplicateSource.Multipliers } => "weighs the rows. Use plain blocks",
            { Source: ReplicateSource.Distribution } => "takes no notice of the data. Use blocks, or a model that is fitted",
            _ => null,
        };
        return fault is null ? scheme : throw Guard.Error(nameof(scheme), $"The scheme does not suit {test}, because it {fault}.");
    }

    /// <summary>The t ratios of each series under the null hypothesis. All come from the same resamples.</summary>
    /// <param name="isBare">Whether the series came without their change, so that no <see cref="Pool"/> can keep any.</param>
    public ReplicateSet[] Draw(bool isBare = false)
    {
        double[][] pools = [.. Enumerable.Range(0, _series.Length).Select(Pool)];
        double[][]? runningSums = Plan.DrawsRuns ? Array.ConvertAll(pools, RunningSums) : null;
        double[] corrections = Array.ConvertAll(pools, pool => AllowsForMemory && isBare ? Batches.Overstatement(pool) : 1);
        return NullReplicates.Draw(Residuals.Length, _options, () =>
        {
            Sampler sampler = Plan.CreateSampler();
            double[] sums = new double[Batches.Count];
            return (int replicate, ref RandomStream stream, Span<double> ratios) =>
            {
                sampler.Draw(replicate, ref stream);
                double uniform = stream.NextDouble();
                for (int series = 0; series < ratios.Length; series++)
                {
                    if (runningSums is null)
                    {
                        Batches.Add(sampler.Resample.Windows.Series.Column(series), sums);
                    }
                    else
                    {
                        Batches.Add(sampler.Resample, runningSums[series], sums);
                    }

                    ratios[series] = Batches.Ratio(_change, sums) * corrections[series] * Allowances[series].Factor(uniform);
                }
            };
        });
    }

    /// <summary>The sum of the values before each of their n + 1 edges.</summary>
    public static double[] RunningSums(double[] values)
    {
        double[] sums = new double[values.Length + 1];
        for (int i = 0; i < values.Length; i++)
        {
            sums[i + 1] = sums[i] + values[i];
        }

        return sums;
    }

    /// <summary>
    /// What blocks are drawn from: the series, with its change cut back to what chance would give. Residuals alone lack the slowest part of
    /// the noise, and lack most where a false change is largest.
    /// </summary>
    private double[] Pool(int series)
    {
        double kept = Math.Min(1, RatioByChance / Ratios[series]);
        return [.. Residuals[series].Zip(_series[series], (residual, value) => residual + (kept * (value - residual)))];
    }
}
