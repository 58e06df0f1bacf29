namespace StatGen;

/// <summary>
/// The Cholesky factor L of a small symmetric matrix that may be singular. A column that depends on those before it is left out, as R's
/// <c>lm</c> leaves it out of a fit. One worker refills and reuses it, and it allocates nothing.
/// </summary>
/// <remarks>The matrix must be scaled so that its diagonal is usually near 1.</remarks>
internal sealed class SemidefiniteFactor(int size)
{
    /// <summary>A smaller pivot is what rounding in a table of sums leaves of a dependent column.</summary>
    private const double LeastPivot = 1e-11;

    /// <summary>The same for what a vector of length 1 has outside the matrix's range.</summary>
    private const double MostLeftOver = 1e-7;

    /// <summary>1 over each diagonal entry of L, and 0 for a column that is left out.</summary>
    private readonly double[] _inverses = new double[size];
    private readonly double[] _probe = new double[size];
    private bool _isSingular;

    /// <summary>The lower triangle, row after row: of the matrix before <see cref="Factor"/>, and of L after.</summary>
    public double[] Triangle { get; } = new double[size * (size + 1) / 2];

    /// <summary>The row and the column of each entry of a triangle.</summary>
    public static (int Row, int Column)[] Cells(int size) =>
        [.. from row in Enumerable.Range(0, size) from column in Enumerable.Range(0, row + 1) select (row, column)];

    public void Factor()
    {
        _isSingular = false;
        for (int i = 0; i < size; i++)
        {
            Span<double> row = Row(i);
            Forward(row[..i]);
            double pivot = Rest(i, row);
            bool counts = pivot > LeastPivot * Math.Max(1, row[i]);
            _inverses[i] = counts ? 1 / Math.Sqrt(pivot) : 0;
            _isSingular |= !counts;
        }
    }

    /// <summary>Replaces b by the y with L y = b.</summary>
    public void Forward(Span<double> vector)
    {
        for (int i = 0; i < vector.Length; i++)
        {
            vector[i] = Rest(i, vector) * _inverses[i];
        }
    }

    /// <summary>Replaces y by the x with L' x = y.</summary>
    public void Backward(Span<double> vector)
    {
        for (int i = size - 1; i >= 0; i--)
        {
            double solved = vector[i] *= _inverses[i];
            ReadOnlySpan<double> row = Row(i);
            for (int k = 0; k < i; k++)
            {
                vector[k] -= row[k] * solved;
            }
        }
    }

    /// <summary>Replaces b by a solution of L L' x = b.</summary>
    public void Solve(Span<double> vector)
    {
        Forward(vector);
        Backward(vector);
    }

    /// <summary>Whether all solutions agree along a direction of length 1, whichever columns are left out.</summary>
    public bool Determines(ReadOnlySpan<double> direction)
    {
        direction.CopyTo(_probe);
        for (int i = 0; _isSingular && i < size; i++)
        {
            double rest = Rest(i, _probe);
            if (_inverses[i] == 0 && !(Math.Abs(rest) <= MostLeftOver))
            {
                return false;
            }

            _probe[i] = rest * _inverses[i];
        }

        return true;
    }

    private Span<double> Row(int i) => Triangle.AsSpan(i * (i + 1) / 2, i + 1);

    /// <summary>Entry i of a vector, less the products of its earlier entries with row i of L.</summary>
    private double Rest(int i, ReadOnlySpan<double> vector)
    {
        ReadOnlySpan<double> row = Row(i);
        double rest = vector[i];
        for (int k = 0; k < i; k++)
        {
            rest -= row[k] * vector[k];
        }

        return rest;
    }
}
