using System.Numerics.Tensors;

namespace StatGen;

/// <summary>Ordinary least squares by QR on centred and scaled columns, so that their units and offsets cost no accuracy.</summary>
/// <remarks>The QR is <see cref="GramSchmidt"/>, which says why it is not Math.NET's.</remarks>
internal sealed class LeastSquares
{
    private readonly double[] _factor;
    private readonly double[] _units;
    private readonly double[] _offsets;
    private readonly int _first;

    private LeastSquares(ReadOnlySpan<double> regressors, ReadOnlySpan<double> y, bool intercept, CancellationToken cancellation)
    {
        _first = intercept ? 1 : 0;
        int rows = y.Length,
            count = _first + (regressors.Length / rows);
        (_factor, _units, _offsets) = (new double[count * count], new double[count], new double[count]);
        (Coefficients, Residuals) = (new double[count], new double[rows]);
        double[] design = Standardize(regressors, rows, cancellation);
        int dependent = GramSchmidt.Factor(design, _offsets, _factor, cancellation);
        if (dependent >= 0)
        {
            CollinearColumn = dependent - _first;
            Array.Fill(Coefficients, double.NaN);
            Array.Fill(Residuals, double.NaN);
            return;
        }

        double centre = intercept ? Reductions.Mean(y) : 0;
        TensorPrimitives.Subtract(y, centre, Residuals);
        GramSchmidt.Project(design, Residuals, Coefficients);
        ToOriginalUnits(Coefficients);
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
    public int? CollinearColumn { get; }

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
            ToOriginalUnits(direction);
            TensorPrimitives.MultiplyAdd<double>(direction, direction, variances, variances);
        }

        return [.. variances.Select(Math.Sqrt)];
    }

    private double[] Standardize(ReadOnlySpan<double> regressors, int rows, CancellationToken cancellation)
    {
        double[] design = new double[rows * _units.Length];
        design.AsSpan(0, _first * rows).Fill(1);
        _units.AsSpan(0, _first).Fill(1);
        for (int j = _first; j < _units.Length; j++)
        {
            cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<double> column = regressors.Slice((j - _first) * rows, rows);
            double centre = _first == 1 ? Reductions.Mean(column) : 0;
            _units[j] = Magnitude.Standardize(column, centre, design.AsSpan(j * rows, rows));
            _offsets[j] = centre / _units[j];
        }

        return design;
    }

    /// <summary>Turns coordinates along Q into coefficients of the columns as given.</summary>
    private void ToOriginalUnits(Span<double> coordinates)
    {
        Cholesky.SolveTransposed(_factor, coordinates);
        if (_first == 1)
        {
            coordinates[0] -= Reductions.Dot(coordinates, _offsets);
        }

        TensorPrimitives.Divide(coordinates, _units, coordinates);
    }
}
