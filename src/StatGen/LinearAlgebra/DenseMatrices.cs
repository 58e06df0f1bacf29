using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace StatGen;

/// <summary>Decompositions by Math.NET. They allocate, so they are for work outside a replicate.</summary>
internal static class DenseMatrices
{
    /// <summary>Whether a symmetric matrix is positive definite by more than rounding.</summary>
    public static bool IsDefinite(Matrix<double> symmetric) => Factor(symmetric) is not null;

    /// <summary>The inverse of a symmetric matrix; all NaN unless it is positive definite.</summary>
    public static Matrix<double> InvertDefinite(Matrix<double> symmetric)
    {
        int size = symmetric.RowCount;
        return Factor(symmetric)?.Solve(CreateMatrix.DenseIdentity<double>(size)) ?? CreateMatrix.Dense(size, size, double.NaN);
    }

    /// <summary>The largest modulus among the eigenvalues of a vector autoregression's companion matrix.</summary>
    /// <param name="columns">The number of series.</param>
    /// <param name="order">The number of lags.</param>
    /// <param name="slope">For an equation, the coefficient at a position: every series at lag 1, then at lag 2, and so on.</param>
    public static double CompanionRadius(int columns, int order, Func<int, int, double> slope)
    {
        int size = columns * order;
        if (size == 0)
        {
            return 0;
        }

        Matrix<double> companion = CreateMatrix.Dense(size, size, (row, column) => row < columns ? slope(row, column) : 0);
        for (int row = columns; row < size; row++)
        {
            companion[row, row - columns] = 1;
        }

        return companion.Evd(Symmetricity.Asymmetric).EigenValues.Max(value => value.Magnitude);
    }

    private static Cholesky<double>? Factor(Matrix<double> symmetric)
    {
        try
        {
            Cholesky<double> factored = symmetric.Cholesky();
            Vector<double> pivotShares = factored.Factor.Diagonal().PointwisePower(2) / symmetric.Diagonal();
            return pivotShares.ForAll(share => share > Cholesky.Rounding) ? factored : null;
        }
        catch (ArgumentException)
        {
            // Math.NET has no other way to say that a matrix is not positive definite.
            return null;
        }
    }
}
