using System.Numerics.Tensors;
using StatGen.Robust;

namespace StatGen;

/// <summary>
/// The fast and robust bootstrap of a robust covariance (Salibian-Barrera, Van Aelst and Willems, 2006). In the words of
/// <see cref="CovarianceLinearization"/>, a row's terms are w f, then its term of e, then 2 w and w t / p.
/// </summary>
internal sealed class CovarianceStatistic : TermStatistic
{
    private readonly RobustCovariance _fit;
    private readonly Func<ScatterOutputs> _createOutputs;

    private CovarianceStatistic(RobustCovariance fit, string[] names, Func<ScatterOutputs> createOutputs)
        : base(new WindowSet(fit.Weighted(), 1, 1), names, EstimateOf(fit, createOutputs(), names.Length)) =>
        (_fit, _createOutputs) = (fit, createOutputs);

    public override int Terms => Pieces.Count + 3;

    private CovarianceLinearization Pieces =>
        _fit.Linearization
        ?? throw Guard.Error(
            "fit",
            $"The fit cannot be bootstrapped: the least change in the rows would move it far. Look for rows that fall into two groups."
        );

    /// <summary>Each location, and then the correlations of these pairs.</summary>
    public static CovarianceStatistic OfLocations(RobustCovariance fit, params (int First, int Second)[] pairs)
    {
        int[] columns = [.. Enumerable.Range(0, fit.Solution.Columns)];
        double[][] each = [.. columns.Select(column => Array.ConvertAll(columns, other => other == column ? 1.0 : 0))];
        string[] names =
        [
            .. columns.Select(column => Invariant.Text($"Location({column})")),
            .. pairs.Select(pair => Invariant.Text($"Correlation({pair.First}, {pair.Second})")),
        ];
        return new(fit, names, () => new CorrelationOutputs(fit.Solution, each, pairs));
    }

    /// <summary>A weighted sum of the locations.</summary>
    public static CovarianceStatistic OfSum(RobustCovariance fit, double[] weights) =>
        new(fit, ["Location"], () => new CorrelationOutputs(fit.Solution, [weights], []));

    public static CovarianceStatistic OfComponents(RobustCovariance fit) =>
        new(fit, ComponentOutputs.Names(fit.Solution.Columns), () => new ComponentOutputs(fit.Solution));

    /// <summary>Each output's result, with the warnings of the fit.</summary>
    public BootstrapResult[] Bootstrap(Scheme? scheme, ResamplingOptions? options)
    {
        options = FastRobustRun.Resolve(scheme, options, Outputs);
        using var watch = Cancellation.Watch(options.CancellationToken);
        BootstrapResult[] results = new BootstrapRun(this, scheme, options).Execute();
        foreach (Warning warning in _fit.FitWarnings)
        {
            Array.ForEach(results, result => result.Distribution.Warnings.Add(warning));
        }

        return results;
    }

    public override void WriteTerm(int term, Span<double> values)
    {
        switch (term - Pieces.Count)
        {
            case < 0:
                Pieces.WriteFeature(term, Pieces.Weights, values);
                break;
            case 0:
                Pieces.ScaleInfluence.CopyTo(values);
                break;
            case 1:
                TensorPrimitives.Multiply(Pieces.Weights, 2, values);
                break;
            default:
                TensorPrimitives.Multiply(Pieces.Weights, Pieces.Squares, values);
                TensorPrimitives.Divide(values, _fit.Solution.Columns, values);
                break;
        }
    }

    public override ITermFunction CreateFunction() => new CorrectedScatter(Pieces, _fit.Solution.Fit, _createOutputs(), Estimate);

    private static double[] EstimateOf(RobustCovariance fit, ScatterOutputs outputs, int count)
    {
        fit.Solution.Fit.Factor.CopyTo(outputs.Root);
        outputs.Load();
        return [.. Enumerable.Range(0, count).Select(outputs.Value)];
    }
}
