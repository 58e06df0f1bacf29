using System.Runtime.CompilerServices;

namespace StatGen.Models;

/// <summary>
/// The Gaussian likelihood of GARCH(1, 1), whose maximum is consistent under other shocks too (Bollerslev and Wooldridge, 1992).
/// The recursion starts as if the row before the first had the series' own variance, as in R's <c>garchFit</c>. Nothing is allocated.
/// </summary>
/// <param name="x">Returns with a mean near 0 and a variance near 1. They may be rewritten between calls.</param>
/// <param name="cancellation">Is checked before each pass.</param>
internal sealed class GarchLikelihood(double[] x, CancellationToken cancellation)
{
    /// <summary>The variance of the row after the last, under the coefficients that were evaluated last.</summary>
    public double NextVariance { get; private set; }

    public double FirstVariance(GarchCoefficients model) =>
        model.Omega + (model.Persistence * Reductions.CrossProducts(x, model.Mean, x, model.Mean) / x.Length);

    /// <summary>-2 log likelihood over n, less the constant log(2 pi), at a point of the search.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Evaluate(ReadOnlySpan<double> point)
    {
        cancellation.ThrowIfCancellationRequested();
        GarchCoefficients model = GarchCoefficients.At(point);
        var determinant = new LogProduct();
        double variance = FirstVariance(model);
        double squares = 0;
        foreach (double value in x)
        {
            double error = value - model.Mean;
            squares += error * error / variance;
            determinant.Multiply(variance);
            variance = model.NextVariance(variance, error);
        }

        NextVariance = variance;
        double result = (determinant.Value + squares) / x.Length;
        return double.IsFinite(result) ? result : double.PositiveInfinity;
    }
}
