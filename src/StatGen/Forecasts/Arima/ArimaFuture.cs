using System.Numerics.Tensors;

namespace StatGen.Models;

/// <summary>Continues the data of a fit under any coefficients, in the data's units. Nothing is allocated after construction.</summary>
/// <param name="fit">The data and the orders.</param>
/// <param name="terms">The regression's terms at each step ahead.</param>
/// <param name="logarithms">Whether the fit is of logarithms, which are to be undone.</param>
/// <param name="cancellation">Is checked within a slow filter.</param>
internal sealed class ArimaFuture(ArimaFit fit, double[][] terms, bool logarithms, CancellationToken cancellation)
{
    private readonly double[] _slopes = new double[terms.Length];
    private readonly double[] _noise = new double[fit.Data.Rows];
    private readonly IContinuation _filter = ArimaFilters.Continuation(fit.Data, fit.Orders, cancellation);

    public bool TryStart(ArimaCoefficients coefficients, ReadOnlySpan<double> slopes)
    {
        slopes.CopyTo(_slopes);
        fit.Data.Columns[0].CopyTo(_noise, 0);
        for (int term = 0; term < _slopes.Length; term++)
        {
            TensorPrimitives.MultiplyAdd(fit.Data.Columns[term + 1], -_slopes[term], _noise, _noise);
        }

        return _filter.TryCondition(coefficients, _noise);
    }

    /// <summary>Replaces shocks by the values that they lead to.</summary>
    public void Continue(Span<double> path)
    {
        _filter.Continue(path);
        for (int term = 0; term < _slopes.Length; term++)
        {
            TensorPrimitives.MultiplyAdd(terms[term], _slopes[term], path, path);
        }

        foreach (ref double value in path)
        {
            double modelled = fit.Data.Centre + (fit.Data.Unit * value);
            value = logarithms ? Math.Exp(modelled) : modelled;
        }
    }
}
