using System.Collections.Concurrent;
using System.Numerics.Tensors;

namespace StatGen;

/// <summary>
/// Contrasts of a fit by least squares, on drawn rows. A row's terms are products of its columns, so a replicate is the exact refit, at
/// the cost of one lookup a block. The windows hold the weighted residuals, which is the series that must be stationary.
/// </summary>
internal class CoefficientStatistic(FitRows rows, Contrast[] contrasts, WindowSet windows)
    : TermStatistic(windows, [.. contrasts.Select(contrast => contrast.Name)], [.. contrasts.Select(contrast => contrast.Estimate)]),
        IHasOwnDefault
{
    private readonly (double[] First, double[] Second)[] _products =
    [
        .. rows.Instruments is null ? NormalEquations.Products(rows.Basis, rows.Errors) : TwoStageEquations.Products(rows),
    ];

    private readonly ConcurrentDictionary<(int Output, Scheme Scheme), BlockLeverage> _leverages = [];
    private double[][]? _influence;

    public FitRows Rows => rows;

    public Contrast[] Contrasts => contrasts;

    public override string Method => "bootstrap of rows";

    public override int Terms => _products.Length;

    public override bool IsUnbounded => true;

    public override double[][] Influence => _influence ??= Array.ConvertAll(contrasts, InfluenceOf);

    /// <summary>The factor n gives each column of the basis a mean square of 1.</summary>
    public override void WriteTerm(int term, Span<double> values)
    {
        Cancellation.Check();
        TensorPrimitives.Multiply(_products[term].First, _products[term].Second, values);
        TensorPrimitives.Multiply(values, rows.Count, values);
    }

    public override ITermFunction CreateFunction() =>
        rows.Instruments is { } instruments
            ? new TwoStageEquations(contrasts, rows.Basis.Length, instruments.Length)
            : new NormalEquations(contrasts, rows.Basis.Length);

    /// <summary>A run puts the rows in their groups before it makes this.</summary>
    public override BoundStatistic InGroups(RowGroups groups) => this;

    /// <summary>
    /// Whether the fit has made an output's influence cancel within each of a plan's blocks, so that only rounding is left.
    /// </summary>
    public bool IsBlind(int output, BootstrapPlan plan)
    {
        double[] scores = Array.ConvertAll(Influence[output], value => value / contrasts[output].Size);
        return plan.Blocks is { BlockCount: > 1 } blocks && rows.IsRounding(Math.Sqrt(blocks.VarianceOfMean(scores)));
    }

    /// <summary>An output with no replicates gets their percentiles, which are NaN.</summary>
    public virtual DefaultRule? DefaultOf(ResamplingDistribution distribution, Calibration calibration, int output) =>
        distribution.Set.Count == 0 ? new(IntervalMethod.BoundedPercentile, null, $"all its replicates failed") : null;

    public override BlockLeverage? LeverageOf(int output, BootstrapPlan plan) =>
        _leverages.GetOrAdd((output, plan.Resolved), _ => FindLeverage(rows.Loadings(contrasts[output]), plan));

    /// <summary>
    /// The plan's variance is a quadratic form K in the scores a e. Were the errors independent, the fit would take from its expectation
    /// the share K(a h) for each column h of the basis, as Bell and McCaffrey (2002) reckon for clusters. The blocks count as 1 / K(a a)
    /// equal ones.
    /// </summary>
    private BlockLeverage FindLeverage(double[] loadings, BootstrapPlan plan)
    {
        double n = rows.Count;
        double lost = rows.Basis.Sum(column => Form(FitRows.Product(loadings, column)));
        double concentration = Form(FitRows.Product(loadings, loadings));
        double ofAMean = Form(Array.ConvertAll(loadings, _ => 1 / n));
        return new(lost, 1 / concentration, concentration / ofAMean);

        double Form(double[] values) => n * n * plan.VarianceOfMean(values);
    }

    /// <summary>
    /// n a e for the loadings a. With spare instruments a row also moves the first stage, which counts as far as they explain e.
    /// </summary>
    private double[] InfluenceOf(Contrast contrast)
    {
        double[] influence = rows.Scores(contrast);
        if (rows.Instruments is { } instruments)
        {
            double[] explained = FitRows.Combine(instruments, FitRows.Coordinates(instruments, rows.Errors));
            double[] firstResiduals = FitRows.Combine(rows.Regressors, contrast.Direction);
            TensorPrimitives.Subtract<double>(firstResiduals, rows.Loadings(contrast), firstResiduals);
            TensorPrimitives.MultiplyAdd<double>(firstResiduals, explained, influence, influence);
        }

        TensorPrimitives.Multiply(influence, rows.Count * contrast.Size, influence);
        return influence;
    }
}
