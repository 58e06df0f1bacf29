using System.Numerics.Tensors;

namespace StatGen;

/// <summary>Ordinary least squares, by projection on a <see cref="ColumnBasis"/>.</summary>
internal sealed class LeastSquares
{
    private readonly ColumnBasis _basis;

    private LeastSquares(ReadOnlySpan<double> regressors, ReadOnlySpan<double> y, bool intercept, CancellationToken cancellation)
    {
        _basis = new(regressors, y.Length, intercept, rowScales: [], cancellation);
        (Coefficients, Residuals) = (new double[_basis.Count], new double[y.Length]);
        if (CollinearColumn is not null)
        {
            Array.Fill(Coefficients, double.NaN);
            Array.Fill(Residuals, double.NaN);
            return;
        }

        double centre = intercept ? Reductions.Mean(y) : 0;
        TensorPrimitives.Subtract(y, centre, Residuals);
        GramSchmidt.Project(_basis.Q, Residuals, Coefficients);
        _basis.ToOriginalUnits(Coefficients);
        if (intercept)
        {
            Coefficients[0] += centre;
        }
    }

    /// <summary>The intercept, if any, and then one for each regressor.</summary>
    public double[] Coefficients { get; }

    public double[] Residuals { get; }

    /// <summary>
    /// The first regressor, from 0, that the intercept and those before it explain. If there is one, all results are NaN.
    /// </summary>
    public int? CollinearColumn => _basis.CollinearColumn;

    public double ResidualSumOfSquares => Reductions.Dot(Residuals, Residuals);

    /// <summary>Fits finite values. The regressors lie column after column, each as long as y; there may be none.</summary>
    public static LeastSquares Fit(
        ReadOnlySpan<double> regressors,
        ReadOnlySpan<double> y,
        bool intercept = true,
        CancellationToken cancellation = default
    ) => new(regressors, y, intercept, cancellation);

    /// <summary>The usual standard errors: the roots of the diagonal of (X'X)^-1 RSS / (n - p).</summary>
    public double[] StandardErrors()
    {
        int count = Coefficients.Length;
        double sigma = Math.Sqrt(ResidualSumOfSquares / (Residuals.Length - count));
        double[] variances = new double[count],
            direction = new double[count];
        for (int k = 0; k < count; k++)
        {
            Array.Clear(direction);
            direction[k] = sigma;
            _basis.ToOriginalUnits(direction);
            TensorPrimitives.MultiplyAdd<double>(direction, direction, variances, variances);
        }

        return [.. variances.Select(Math.Sqrt)];
    }
}
