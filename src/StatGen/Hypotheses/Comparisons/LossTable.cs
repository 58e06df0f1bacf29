using System.Numerics.Tensors;

namespace StatGen.Hypotheses;

/// <summary>How much lower one column's mean loss is than another's, and the standard error of that. What is only rounding is 0.</summary>
internal readonly record struct Advantage(int Model, int Rival, double Mean, double Error)
{
    /// <summary>The t ratio: 0 for equal columns, and infinite for those a constant apart.</summary>
    public double Ratio => Mean == 0 ? 0 : Mean / Error;
}

/// <summary>Columns of losses, ready to be resampled together: a plan for the rows, and a block-sum table for each column.</summary>
internal sealed class LossTable
{
    /// <summary>Differences below this share of the losses are rounding.</summary>
    private const double Rounding = 1e-15;

    private const int LeastRows = 4;

    private readonly double[][] _excesses;
    private readonly double[] _sizes;
    private readonly ResamplingOptions _options;

    /// <param name="losses">The columns.</param>
    /// <param name="reference">The column that is taken from all, so that what the losses share costs no accuracy.</param>
    /// <param name="scheme">How rows are drawn.</param>
    /// <param name="options">What the user gave.</param>
    public LossTable(Series losses, int reference, Scheme? scheme, ResamplingOptions? options)
    {
        _options = ResamplingOptions.Resolve(options, Math.Max(3, losses.Columns)).WithoutBootstrapSettings("a comparison of models");
        if (losses.Rows < LeastRows)
        {
            throw Guard.Error(nameof(losses), $"losses has {losses.Rows} rows, but a comparison needs at least {LeastRows}.");
        }

        double[] values = new double[losses.Values.Length];
        Unit = Magnitude.Standardize(losses.Values, 0, values);
        double[][] columns = [.. values.Chunk(losses.Rows)];
        _sizes = [.. columns.Select(column => Reductions.SumOfMagnitudes(column) / losses.Rows)];
        _excesses = [.. columns.Select(column => Subtract(column, columns[reference]))];

        BoundStatistic typical = MoreDependent(reference);
        var context = new RunContext(typical, _options);
        Plan = (scheme ?? Scheme.CircularBlock()).Plan(context);
        if (Plan.Layout is not { } layout || (layout.Block is null && layout.Weights is not null))
        {
            throw Guard.Error(
                nameof(scheme),
                $"scheme is {scheme}, but a comparison of models needs one that draws blocks of rows, such as CircularBlock or Stationary."
            );
        }

        Warnings =
        [
            .. context.Warnings,
            .. DataWarnings.For(typical, Plan, Plan.BlockLength).Select(warning => warning.About("Differences in loss")),
        ];
        Resample? population = Plan.Population();
        Sums = [.. _excesses.Select(column => Tabulate(column, Centre(column, population), layout))];
        Masses = Tabulate(new double[losses.Rows], -1, layout);
    }

    /// <summary>What an <see cref="Advantage"/> is multiplied by to be in the losses' own units.</summary>
    public double Unit { get; }

    public BootstrapPlan Plan { get; }

    public List<Warning> Warnings { get; }

    /// <summary>For each column, the sums of its excess loss, centred so that the null hypothesis holds in the replicates.</summary>
    public SumTable[] Sums { get; }

    /// <summary>The sums of a column of ones: the weight of each run.</summary>
    public SumTable Masses { get; }

    public Advantage Compare(int model, int rival)
    {
        double[] gains = Subtract(_excesses[rival], _excesses[model]);
        double mean = Reductions.Mean(gains),
            rounding = Rounding * (_sizes[model] + _sizes[rival]);
        TensorPrimitives.Subtract(gains, mean, gains);
        double error = BlockBias.CorrectedError(Plan, gains);
        return new(model, rival, Math.Abs(mean) <= rounding ? 0 : mean, error <= rounding ? 0 : error);
    }

    /// <summary>Draws the replicates of some functions of the resampled losses.</summary>
    public ReplicateSet[] Draw(int outputs, Action<ResampledLosses, Span<double>> evaluate) => NullReplicates.Draw(outputs, _options, () =>
        {
            var resampled = new ResampledLosses(this);
            return (int replicate, ref RandomStream stream, Span<double> values) =>
            {
                resampled.Draw(replicate, ref stream);
                evaluate(resampled, values);
            };
        });

    public Verdict Conclude(string name, double statistic, double p) =>
        new(name, Invariant.Text($"{Plan.Resolved}, {_options.Replicates} replicates"), statistic, p, _options.Seed!.Value, [.. Warnings]);

    private static double[] Subtract(double[] x, double[] y)
    {
        double[] difference = new double[x.Length];
        TensorPrimitives.Subtract<double>(x, y, difference);
        return difference;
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

    /// <summary>The column whose block length is the upper quartile of all. The longest of many would be mostly noise.</summary>
    private BoundStatistic MoreDependent(int reference)
    {
        BoundStatistic[] ranked =
        [
            .. _excesses
                .Where((column, index) => Math.Sqrt(Reductions.Variance(column)) > Rounding * (_sizes[index] + _sizes[reference]))
                .DefaultIfEmpty(_excesses[reference])
                .Select(column => BuiltIn.Mean.Definition.Bind(column))
                .OrderBy(mean => DefaultBlockLength.Choose(mean).Unrounded),
        ];
        return ranked[3 * ranked.Length / 4];
    }
}
