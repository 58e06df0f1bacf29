using System.Numerics.Tensors;

namespace StatGen.Models;

/// <summary>
/// The exact Gaussian likelihood of a regression with ARIMA errors. The regression, by generalised least squares, and the
/// innovation variance have closed forms, so only the AR and MA coefficients are left to a search. Nothing is allocated after
/// construction, and the properties describe the coefficients that were evaluated last.
/// </summary>
internal sealed class ArimaLikelihood
{
    private readonly double[] _factor;

    public ArimaLikelihood(ArimaData data, ArimaOrders orders, CancellationToken cancellation)
    {
        Filter = ArimaFilters.Whitener(data, orders, cancellation);
        Coefficients = new ArimaCoefficients(orders);
        (Slopes, _factor) = (new double[data.TermCount], new double[data.TermCount * data.TermCount]);
    }

    public IWhitener Filter { get; }

    public ArimaCoefficients Coefficients { get; }

    /// <summary>The coefficient of each term of the regression.</summary>
    public double[] Slopes { get; }

    /// <summary>The one-step prediction errors, each scaled to the innovations' variance.</summary>
    public double[] Residuals => Filter.Whitened[0];

    public double Variance { get; private set; }

    /// <summary>The first term that those before it explain, or -1.</summary>
    public int CollinearTerm { get; private set; } = -1;

    /// <summary>The value of <see cref="Evaluate()"/> at a point of the search.</summary>
    public double Evaluate(ReadOnlySpan<double> point)
    {
        Coefficients.SetPoint(point);
        return Evaluate();
    }

    /// <summary>-2 log likelihood over n, less the constant 1 + log(2 pi); infinite where rounding leaves none.</summary>
    public double Evaluate()
    {
        double logDeterminant = Filter.Whiten(Coefficients);
        if (double.IsNaN(logDeterminant) || !TryFactor())
        {
            Variance = double.NaN;
            return double.PositiveInfinity;
        }

        Regress(Residuals, Slopes);
        for (int term = 0; term < Slopes.Length; term++)
        {
            TensorPrimitives.MultiplyAdd(Term(term), -Slopes[term], Residuals, Residuals);
        }

        Variance = Reductions.Dot(Residuals, Residuals) / Residuals.Length;
        double value = Math.Log(Variance) + (logDeterminant / Residuals.Length);
        return double.IsFinite(value) ? value : double.PositiveInfinity;
    }

    /// <summary>The least squares coefficients of whitened values on the whitened terms.</summary>
    public void Regress(ReadOnlySpan<double> whitened, Span<double> slopes)
    {
        for (int term = 0; term < slopes.Length; term++)
        {
            slopes[term] = Reductions.Dot(Term(term), whitened);
        }

        Cholesky.Solve(_factor, slopes);
    }

    /// <summary>The standard error of a slope, given the AR and MA coefficients. It allocates.</summary>
    public double SlopeError(int term)
    {
        double[] column = new double[Slopes.Length];
        column[term] = Variance;
        Cholesky.Solve(_factor, column);
        return Math.Sqrt(column[term]);
    }

    private double[] Term(int term) => Filter.Whitened[term + 1];

    private bool TryFactor()
    {
        for (int i = 0; i < Slopes.Length; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                _factor[(i * Slopes.Length) + j] = Reductions.Dot(Term(i), Term(j));
            }
        }

        CollinearTerm = Cholesky.Factor(_factor, Slopes.Length);
        return CollinearTerm < 0;
    }
}
