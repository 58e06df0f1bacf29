namespace StatGen.Models;

/// <summary>
/// Quick estimates of a plain ARMA model, for a search to start from. Each is the partial autocorrelations of both parts.
/// </summary>
/// <param name="x">A series with a mean near 0.</param>
/// <param name="cancellation">Is checked between passes over it.</param>
internal sealed class ArmaStarts(double[] x, CancellationToken cancellation)
{
    private readonly int _longOrder = OrderSearch.DefaultHighest(x.Length, 1, ArMethod.LeastSquares);

    /// <summary>The residuals of a long autoregression, which stand for the shocks.</summary>
    private double[] Shocks => field ??= LongResiduals();

    /// <summary>The partial autocorrelations of a recursion; zeros if it is not stationary.</summary>
    public static double[] PartialsOf(double[] coefficients) =>
        LagPolynomial.TryToPartials(coefficients) ? coefficients : new double[coefficients.Length];

    /// <summary>The Yule-Walker fit, with no MA part.</summary>
    public double[] PureAr(int p, int q) => [.. PartialsOf(YuleWalker(p)), .. new double[q]];

    /// <summary>The regression on earlier values and shocks (Hannan and Rissanen, 1982); null with no MA part, or too few rows.</summary>
    public double[]? HannanRissanen(int p, int q)
    {
        int first = Math.Max(p, _longOrder + q);
        int rows = x.Length - first;
        if (q == 0 || rows <= p + q)
        {
            return null;
        }

        int count = p + q;
        double[] products = new double[count * count];
        double[] fitted = new double[count];
        for (int i = 0; i < count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            fitted[i] = Reductions.Dot(Lagged(i), x.AsSpan(first));
            for (int j = 0; j <= i; j++)
            {
                products[(i * count) + j] = Reductions.Dot(Lagged(i), Lagged(j));
            }
        }

        return Cholesky.TrySolve(products, fitted)
            ? [.. PartialsOf(fitted[..p]), .. PartialsOf([.. fitted[p..].Select(theta => -theta)])]
            : null;

        ReadOnlySpan<double> Lagged(int i) => i < p ? x.AsSpan(first - i - 1, rows) : Shocks.AsSpan(first - (i - p) - 1, rows);
    }

    private double[] LongResiduals()
    {
        double[] shocks = new double[x.Length];
        LagPolynomial.Residuals(YuleWalker(_longOrder), x, shocks.AsSpan(_longOrder), cancellation);
        return shocks;
    }

    private double[] YuleWalker(int order)
    {
        double[] products = new double[order + 1];
        double[] phi = new double[order];
        SampleAutocovariance.LaggedProducts(x, products, cancellation);
        DurbinLevinson.Solve(products, phi);
        return phi;
    }
}
