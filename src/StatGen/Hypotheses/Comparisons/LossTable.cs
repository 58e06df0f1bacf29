using System.Numerics.Tensors;

namespace StatGen.Hypotheses;

/// <summary>Columns of losses, ready to be resampled together: a plan for the rows, and a block-sum table for each column.</summary>
internal sealed class LossTable
{
    /// <summary>Differences below this share of the losses are rounding.</summary>
    private const double Rounding = 1e-15;

    private const int LeastRows = 4;

    private readonly double[][] _excesses;
    private readonly double[] _sizes;
    private readonly ResamplingOptions _options;
    private volatile bool _hasLongMemory;

    /// <param name="columns">The columns, all equally long.</param>
    /// <param name="reference">The column that is taken from all, so that what the losses share costs no accuracy.</param>
    /// <param name="outputs">The values that the test keeps of each replicate.</param>
    /// <param name="scheme">How rows are drawn.</param>
    /// <param name="options">What the user gave.</param>
    /// <param name="mayStopEarly">Whether the test has one p-value to decide on.</param>
    public LossTable(
        ReadOnlyMemory<double>[] columns,
        int reference,
        int outputs,
        Scheme? scheme,
        ResamplingOptions? options,
        bool mayStopEarly = false
    )
    {
        _options = ResamplingOptions.Resolve(options, outputs, mayStopEarly).WithoutSizeOrPrecision("a comparison of models");
        Rows = columns[reference].Length;
        if (Rows < LeastRows)
        {
            throw Guard.Error("losses", $"losses has {Rows} rows, but a comparison needs at least {LeastRows}.");
        }

        double[] largest = ForEach(columns, column => Math.Abs(TensorPrimitives.MaxMagnitude(column.Span)));
        Unit = Magnitude.Unit(largest.Max());
        _excesses = ForEach(columns, InCommonUnit);
        _sizes = ForEach(_excesses, column => Reductions.SumOfMagnitudes(column) / Rows);
        double[] shared = [.. _excesses[reference]];
        _excesses = ForEach(_excesses, column => SubtractInPlace(column, shared));

        var context = ComparisonContext.Of(VaryingColumns(reference), _options);
        Plan = (scheme ?? Scheme.CircularBlock()).Plan(context);
        if (Plan.Layout is not { } layout || (layout.Block is null && layout.Weights is not null))
        {
            throw Guard.Error(
                nameof(scheme),
                $"scheme is {scheme}, but a comparison of models needs one that draws blocks of rows, such as CircularBlock or Stationary."
            );
        }

        Cancellation.ThrowIfCancellationRequested();
        IEnumerable<Warning> ofTheData = DataWarnings.OfAll(context.Typical, Plan, Plan.BlockLength);
        Warnings = [.. context.Warnings, .. ofTheData.Select(warning => warning.About($"Differences in loss"))];
        Pivots = new(layout);
        Resample? population = Plan.Population();
        Sums = ForEach(_excesses, column => Tabulate(column, Centre(column, population), layout));
        Masses = Tabulate(new double[Rows], -1, layout);
    }

    private static Warning OfMemory =>
        new Warning(WarningKind.LongMemory, $"The errors of some differences in loss were widened for long memory.").AsNote();

    public int Rows { get; }

    /// <summary>What an <see cref="Advantage"/> is multiplied by to be in the losses' own units.</summary>
    public double Unit { get; }

    public BootstrapPlan Plan { get; }

    public PivotRule Pivots { get; }

    public List<Warning> Warnings { get; }

    /// <summary>For each column, the sums of its excess loss, centred so that the null hypothesis holds in the replicates.</summary>
    public SumTable[] Sums { get; }

    /// <summary>The sums of a column of ones: the weight of each run.</summary>
    public SumTable Masses { get; }

    public CancellationToken Cancellation => _options.CancellationToken;

    /// <summary>A model's advantage, with the standard error that the blocks give as they are. It allocates nothing.</summary>
    /// <param name="model">One column.</param>
    /// <param name="rival">Another.</param>
    /// <param name="gains">Room for one column, which is overwritten.</param>
    public Advantage CompareRoughly(int model, int rival, double[] gains)
    {
        double mean = CentreGains(model, rival, gains);
        double rounding = Rounding * (_sizes[model] + _sizes[rival]);
        double variance = Plan.VarianceOfMean(gains);
        double error = Math.Sqrt(variance);
        var certain = new Advantage(model, rival, Math.Abs(mean) <= rounding ? 0 : mean, Error: 0, Scale: default);
        return error <= rounding ? certain : certain with { Error = error, Scale = Pivots.Scale(gains, variance) };
    }

    /// <summary>The same, with the standard error corrected for the dependence that blocks cut, and for long memory.</summary>
    /// <param name="model">One column.</param>
    /// <param name="rival">Another.</param>
    /// <param name="gains">Room for one column, which is overwritten.</param>
    /// <param name="toBeat">A ratio that is no higher is of no interest, and memory could only lower it.</param>
    public Advantage Compare(int model, int rival, double[] gains, double toBeat = double.NegativeInfinity)
    {
        Advantage rough = CompareRoughly(model, rival, gains);
        if (rough.Error == 0)
        {
            return rough;
        }

        double error = BlockBias.CorrectedError(Plan, gains);
        bool mayLast = Plan.CutsDependence && rough.Mean / error > toBeat && (_options.LongMemory || error > rough.Error);
        return rough with { Error = mayLast ? WithMemory(error, gains) : error };
    }

    /// <summary>Warns if the advantage that leads a test rests on a few rows, which no resampling can make up for.</summary>
    public void WarnIfSparse(Advantage leading, Phrase between)
    {
        double[] gains = new double[Rows];
        CentreGains(leading.Model, leading.Rival, gains);
        bool isUncertainLead = leading.Mean > 0 && leading.Error > 0;
        if (isUncertainLead && Sparseness.Of(gains) == 1)
        {
            Warnings.Add(
                new Warning(
                    WarningKind.DominantValues,
                    $"The gap between {between} varies mostly in a few places, so its p-value is rough.",
                    "Check those rows, or compare over a longer time."
                )
            );
        }
    }

    /// <summary>Works on every column on the caller's threads. Each worker gets room for one column.</summary>
    public void InParallel(int columns, Action<int, double[]> work) =>
        ParallelRanges.Run(columns, _options with { Progress = null }, cancellation =>
        {
            double[] gains = new double[Rows];
            return (first, count) =>
            {
                for (int column = first; column < first + count; column++)
                {
                    cancellation.ThrowIfCancellationRequested();
                    work(column, gains);
                }
            };
        });

    /// <summary>Draws the replicates of some functions of the resampled losses.</summary>
    public ReplicateSet[] Draw(int outputs, Action<ResampledLosses, Span<double>> evaluate) =>
        NullReplicates.Draw(outputs, _options, () => CreateWorker(evaluate));

    /// <summary>The same for a test that may stop once its p-value is decided.</summary>
    public ReplicateSet[] DrawUntilDecided(
        int outputs,
        Func<ReplicateSet[], double> pValue,
        Action<ResampledLosses, Span<double>> evaluate
    ) => NullReplicates.DrawUntilDecided(outputs, _options, () => CreateWorker(evaluate), pValue);

    public Verdict Conclude(string name, double statistic, double p, ReplicateSet drawn) =>
        new(
            $"{name}",
            $"{Plan.Resolved}, {drawn.Count + drawn.Failed} replicates",
            statistic,
            p,
            _options.Seed!.Value,
            [.. Warnings, .. _hasLongMemory ? [OfMemory] : Array.Empty<Warning>()]
        );

    private NullReplicate CreateWorker(Action<ResampledLosses, Span<double>> evaluate)
    {
        var resampled = new ResampledLosses(this);
        return (int replicate, ref RandomStream stream, Span<double> values) =>
        {
            resampled.Draw(replicate, ref stream);
            evaluate(resampled, values);
        };
    }

    /// <summary>A search among many models has little power to spare, so only memory that is plain or expected widens an error.</summary>
    private double WithMemory(double error, double[] gains)
    {
        var series = new SeriesProfile(Seasons.Remove(gains, Plan.Period));
        var belief = MemoryBelief.Of(Tuning.Default, Rows, _options.LongMemory);
        if (
            series.Spectrum is not { } spectrum
            || !(_options.LongMemory || spectrum.ChanceOfLongMemory(belief.Prior) > SlowError.PlainChance)
        )
        {
            return error;
        }

        var blocks = new NoisyError(error, Math.Max(1, Plan.BlockCount - 1));
        double slope = series.Deviation * Reductions.Dot(series.Values, series.Scores) / Rows;
        _hasLongMemory = true;
        return error * SlowError.WithMemory(blocks, spectrum, slope, belief).Margin / blocks.Margin;
    }

    private static double[] SubtractInPlace(double[] x, double[] y)
    {
        TensorPrimitives.Subtract<double>(x, y, x);
        return x;
    }

    private static SumTable Tabulate(double[] column, double centre, RunLayout layout) =>
        new(column.Length, 1, (_, values) => TensorPrimitives.Subtract(column, centre, values), layout, TableMemory.Lasting);

    /// <summary>A column's mean in the population that the replicates come from.</summary>
    private static double Centre(double[] column, Resample? population)
    {
        if (population is null)
        {
            return Reductions.Mean(column);
        }

        double[] values = new double[population.Size];
        population.Gather(column, values);
        return population.Layout.Weights is { } weights
            ? Reductions.Dot(values, weights) / Reductions.Sum(weights)
            : Reductions.Mean(values);
    }

    private TResult[] ForEach<TColumn, TResult>(TColumn[] columns, Func<TColumn, TResult> work) => Array.ConvertAll(columns, column =>
        {
            Cancellation.ThrowIfCancellationRequested();
            return work(column);
        });

    private double[] InCommonUnit(ReadOnlyMemory<double> column)
    {
        double[] scaled = new double[Rows];
        TensorPrimitives.Multiply(column.Span, 1 / Unit, scaled);
        return scaled;
    }

    /// <summary>Writes the rival's losses less the model's, about their mean, and returns that mean.</summary>
    private double CentreGains(int model, int rival, double[] gains)
    {
        Cancellation.ThrowIfCancellationRequested();
        TensorPrimitives.Subtract<double>(_excesses[rival], _excesses[model], gains);
        double mean = Reductions.Mean(gains);
        TensorPrimitives.Subtract(gains, mean, gains);
        return mean;
    }

    /// <summary>The columns that differ from the reference by more than a constant, or the reference if none does.</summary>
    private List<(double[] Values, double Sparseness)> VaryingColumns(int reference)
    {
        List<(double[], double)> varying = [];
        double[] gains = new double[Rows];
        for (int column = 0; column < _excesses.Length; column++)
        {
            CentreGains(column, reference, gains);
            double deviation = Math.Sqrt(Reductions.Dot(gains, gains) / Rows);
            if (deviation > Rounding * (_sizes[column] + _sizes[reference]))
            {
                varying.Add((_excesses[column], Sparseness.Of(gains)));
            }
        }

        return varying.Count > 0 ? varying : [(_excesses[reference], 0)];
    }
}
