using System.Numerics.Tensors;

namespace StatGen.Models;

/// <summary>
/// Estimates a model's coefficients again on a simulated series, by the model's method and without allocating.
/// A robust fit needs no search here: it starts from the coefficients that made the series, at the model's scale.
/// </summary>
/// <param name="model">The model that the series are simulated from.</param>
/// <param name="unit">The series are deviations from the model's centre, in this unit.</param>
/// <param name="cancellation">Is checked within a refit, which takes long on a long series.</param>
internal sealed class ArRefit(ArModel model, double unit, CancellationToken cancellation = default)
{
    public const int MostReweightings = 100;

    /// <summary>Far below the sampling error that a refit is there to show.</summary>
    public const double Settled = 1e-5;

    private readonly double _lagLimit = LagGuard.Limit(model.Modelled.Column(0), model.Method) / unit;
    private readonly double[] _products = new double[model.Order + 1];
    private readonly double[] _previous = new double[model.Order];
    private readonly double[] _weights = new double[LagRegression.IsRobust(model.Method) ? model.Shocks.Length : 0];
    private readonly LagEquations? _equations =
        model.Method == ArMethod.YuleWalker ? null : new(model.Modelled.Rows, model.Order, cancellation);

    /// <summary>Writes the coefficients and returns the intercept, which is NaN where the series does not determine them.</summary>
    public double Fit(ReadOnlySpan<double> x, Span<double> phi)
    {
        model.Phi.CopyTo(phi);
        if (model.Scale == 0)
        {
            return model.Drift / unit;
        }

        return model.Method switch
        {
            ArMethod.YuleWalker => YuleWalker(x, phi),
            ArMethod.LeastSquares => _equations!.Solve(x, phi),
            _ => Reweight(x, phi),
        };
    }

    private double YuleWalker(ReadOnlySpan<double> x, Span<double> phi)
    {
        double mean = Reductions.Mean(x);
        for (int lag = 0; lag < _products.Length; lag++)
        {
            cancellation.ThrowIfCancellationRequested();
            _products[lag] = Reductions.CrossProducts(x[lag..], mean, x, mean);
        }

        DurbinLevinson.Solve(_products, phi, cancellation: cancellation);
        return mean * (1 - Reductions.Sum(phi));
    }

    private double Reweight(ReadOnlySpan<double> x, Span<double> phi)
    {
        Bisquare loss = LagRegression.Loss;
        double drift = model.Drift / unit,
            scale = model.Scale / unit,
            change = double.PositiveInfinity;
        for (int step = 0; step < MostReweightings && change > Settled; step++)
        {
            LagPolynomial.Residuals(phi, x, _weights, cancellation);
            foreach (ref double residual in _weights.AsSpan())
            {
                residual = loss.Weight((residual - drift) / scale);
            }

            LagGuard.Apply(x, median: 0, _lagLimit, phi.Length, _weights);
            phi.CopyTo(_previous);
            double next = _equations!.Solve(x, phi, _weights);
            TensorPrimitives.Subtract(_previous, phi, _previous);
            (drift, change) = (next, (Math.Abs(next - drift) / scale) + Reductions.SumOfMagnitudes(_previous));
        }

        return drift;
    }
}
