using System.Numerics.Tensors;
using StatGen.Robust;

namespace StatGen;

/// <summary>
/// The fast and robust bootstrap of a robust covariance (Salibian-Barrera, Van Aelst and Willems, 2006). In the words of
/// <see cref="CovarianceLinearization"/>, a row's terms are w f, then its term of e, then 2 w and w t / p.
/// </summary>
internal sealed class CovarianceStatistic : TermStatistic
{
    private readonly CovarianceLinearization _fit;
    private readonly Ellipsoid _ellipsoid;
    private readonly Func<ScatterOutputs> _createOutputs;

    private CovarianceStatistic(RobustCovariance fit, string[] names, Func<ScatterOutputs> createOutputs)
        : base(new WindowSet(fit.Weighted(), 1, 1), names, EstimateOf(fit, createOutputs(), names.Length))
    {
        (_ellipsoid, _createOutputs) = (fit.Solution.Fit, createOutputs);
        _fit =
            fit.Linearization
            ?? throw Guard.Error(
                nameof(fit),
                $"The fit cannot be bootstrapped: the least change in the rows would move it far. Look for rows that fall into two groups."
            );
    }

    public override int Terms => _fit.Count + 3;

    /// <summary>The bootstrap of some outputs, each with the warnings of the fit.</summary>
    public static BootstrapResult[] Run(
        RobustCovariance fit,
        string[] names,
        Func<ScatterOutputs> createOutputs,
        Scheme? scheme,
        ResamplingOptions? options
    )
    {
        options = FastRobustRun.Resolve(scheme, options, names.Length);
        using var watch = Cancellation.Watch(options.CancellationToken);
        BootstrapResult[] results = new BootstrapRun(new CovarianceStatistic(fit, names, createOutputs), scheme, options).Execute();
        foreach (Warning warning in fit.FitWarnings)
        {
            Array.ForEach(results, result => result.Distribution.Warnings.Add(warning));
        }

        return results;
    }

    public override void WriteTerm(int term, Span<double> values)
    {
        switch (term - _fit.Count)
        {
            case < 0:
                _fit.WriteFeature(term, _fit.Weights, values);
                break;
            case 0:
                _fit.ScaleInfluence.CopyTo(values);
                break;
            case 1:
                TensorPrimitives.Multiply(_fit.Weights, 2, values);
                break;
            default:
                TensorPrimitives.Multiply(_fit.Weights, _fit.Squares, values);
                TensorPrimitives.Divide(values, _ellipsoid.Columns, values);
                break;
        }
    }

    public override ITermFunction CreateFunction() => new CorrectedScatter(_fit, _ellipsoid, _createOutputs(), Estimate);

    private static double[] EstimateOf(RobustCovariance fit, ScatterOutputs outputs, int count)
    {
        fit.Solution.Fit.Factor.CopyTo(outputs.Root);
        outputs.Load();
        return [.. Enumerable.Range(0, count).Select(outputs.Value)];
    }
}
