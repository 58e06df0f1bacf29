using System.Numerics.Tensors;

namespace StatGen;

/// <summary>
/// An orthonormal basis Q of a regression's columns. They are centred and scaled first, so that their units and offsets cost no accuracy.
/// </summary>
/// <remarks>The QR is <see cref="GramSchmidt"/>, which says why it is not Math.NET's.</remarks>
internal sealed class ColumnBasis
{
    private readonly double[] _factor;
    private readonly double[] _units;
    private readonly double[] _offsets;
    private readonly int _first;

    /// <param name="regressors">Finite values, column after column; there may be none.</param>
    /// <param name="rows">The length of a column.</param>
    /// <param name="intercept">Whether a column of ones comes first.</param>
    /// <param name="rowScales">What each row is multiplied by, none far above 1; empty for none.</param>
    /// <param name="cancellation">Is checked before each column.</param>
    public ColumnBasis(
        ReadOnlySpan<double> regressors,
        int rows,
        bool intercept,
        ReadOnlySpan<double> rowScales,
        CancellationToken cancellation
    )
    {
        _first = intercept ? 1 : 0;
        int count = _first + (regressors.Length / rows);
        (_factor, _units, _offsets) = (new double[count * count], new double[count], new double[count]);
        Q = Standardize(regressors, rows, cancellation);
        for (int j = 0; j < count && !rowScales.IsEmpty; j++)
        {
            Span<double> column = Q.AsSpan(j * rows, rows);
            TensorPrimitives.Multiply(column, rowScales, column);
        }

        int dependent = GramSchmidt.Factor(Q, _offsets, _factor, cancellation);
        CollinearColumn = dependent < 0 ? null : dependent - _first;
    }

    /// <summary>The directions, one after another.</summary>
    public double[] Q { get; }

    public int Count => _units.Length;

    /// <summary>The first regressor, from 0, that the intercept and those before it explain. If there is one, there is no basis.</summary>
    public int? CollinearColumn { get; }

    /// <summary>Turns coordinates along Q into coefficients of the columns as given.</summary>
    public void ToOriginalUnits(Span<double> coordinates)
    {
        Cholesky.SolveTransposed(_factor, coordinates);
        if (_first == 1)
        {
            coordinates[0] -= Reductions.Dot(coordinates, _offsets);
        }

        TensorPrimitives.Divide(coordinates, _units, coordinates);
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
}
