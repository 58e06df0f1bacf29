namespace StatGen;

/// <summary>Small symmetric positive definite systems, solved in place without allocating. Matrices lie row after row.</summary>
/// <remarks>Math.NET's allocates, and on a singular matrix gives neither the dependent column nor the factor up to it.</remarks>
internal static class Cholesky
{
    /// <summary>A pivot below this share of its diagonal entry is what rounding leaves of a dependent column.</summary>
    public const double Rounding = 1e-13;

    /// <summary>Overwrites the matrix with its factor and the right side with the solution. False if the matrix is singular.</summary>
    public static bool TrySolve(Span<double> matrix, Span<double> rightSide)
    {
        if (Factor(matrix, rightSide.Length) >= 0)
        {
            return false;
        }

        Solve(matrix, rightSide);
        return true;
    }

    /// <summary>
    /// Replaces the lower triangle, which is all that is read, by L with L L' the matrix. Returns -1, or the first
    /// column that depends on those before it. That test does not depend on the columns' units, and NaN fails it.
    /// </summary>
    public static int Factor(Span<double> matrix, int size, CancellationToken cancellation = default)
    {
        for (int i = 0; i < size; i++)
        {
            cancellation.ThrowIfCancellationRequested();

            Span<double> row = matrix.Slice(i * size, i + 1);
            double pivot = row[i];
            for (int j = 0; j < i; j++)
            {
                row[j] = Eliminate(matrix.Slice(j * size, j + 1), row);
                pivot -= row[j] * row[j];
            }

            if (!(pivot > Rounding * Math.Abs(row[i])))
            {
                return i;
            }

            row[i] = Math.Sqrt(pivot);
        }

        return -1;
    }

    /// <summary>Replaces the right side b by the x with L L' x = b.</summary>
    public static void Solve(ReadOnlySpan<double> factor, Span<double> rightSide)
    {
        int size = rightSide.Length;
        for (int i = 0; i < size; i++)
        {
            rightSide[i] = Eliminate(factor.Slice(i * size, i + 1), rightSide);
        }

        SolveTransposed(factor, rightSide);
    }

    /// <summary>Replaces the right side b by the x with L' x = b.</summary>
    public static void SolveTransposed(ReadOnlySpan<double> factor, Span<double> rightSide)
    {
        int size = rightSide.Length;
        for (int i = size - 1; i >= 0; i--)
        {
            double solved = rightSide[i] /= factor[(i * size) + i];
            for (int j = 0; j < i; j++)
            {
                rightSide[j] -= factor[(i * size) + j] * solved;
            }
        }
    }

    /// <summary>One step of forward substitution, by a row of L that ends at its diagonal.</summary>
    private static double Eliminate(ReadOnlySpan<double> row, ReadOnlySpan<double> values)
    {
        int last = row.Length - 1;
        double rest = values[last];
        for (int k = 0; k < last; k++)
        {
            rest -= row[k] * values[k];
        }

        return rest / row[last];
    }
}
