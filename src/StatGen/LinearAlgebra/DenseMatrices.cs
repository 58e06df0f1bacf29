using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace StatGen;

/// <summary>Decompositions by Math.NET. They allocate, so they are for work outside a replicate.</summary>
internal static class DenseMatrices
{
    /// <summary>The eigenvalues of a smaller matrix take only milliseconds.</summary>
    private const int LeastSlowSize = 100;

    /// <summary>Whether a symmetric matrix is positive definite by more than rounding.</summary>
    public static bool IsDefinite(Matrix<double> symmetric) => Factor(symmetric) is not null;

    /// <summary>The inverse of a symmetric matrix; all NaN unless it is positive definite.</summary>
    public static Matrix<double> InvertDefinite(Matrix<double> symmetric)
    {
        int size = symmetric.RowCount;
        return Factor(symmetric)?.Solve(CreateMatrix.DenseIdentity<double>(size)) ?? CreateMatrix.Dense(size, size, double.NaN);
    }

    /// <summary>The inverse of a small symmetric matrix, once each eigenvalue is replaced by its size or a least value.</summary>
    public static Matrix<double> InvertMagnitudes(Matrix<double> symmetric, double least)
    {
        Evd<double> parts = symmetric.Evd(Symmetricity.Symmetric);
        Vector<double> inverses = 1 / parts.D.Diagonal().PointwiseAbs().PointwiseMaximum(least);
        return (parts.EigenVectors * CreateMatrix.DenseOfDiagonalVector(inverses)).TransposeAndMultiply(parts.EigenVectors);
    }

    /// <summary>The largest modulus among the eigenvalues of a vector autoregression's companion matrix.</summary>
    /// <param name="columns">The number of series.</param>
    /// <param name="order">The number of lags.</param>
    /// <param name="slope">For an equation, the coefficient at a position: every series at lag 1, then at lag 2, and so on.</param>
    /// <param name="cancellation">Ends the wait for the eigenvalues.</param>
    public static double CompanionRadius(int columns, int order, Func<int, int, double> slope, CancellationToken cancellation = default)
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

        return Eigen(companion, Symmetricity.Asymmetric, cancellation).EigenValues.Max(value => value.Magnitude);
    }

    /// <summary>The symmetric square root. It exists for a singular matrix too, and does not depend on the eigenvectors' signs.</summary>
    public static Matrix<double> SquareRoot(Matrix<double> symmetric, CancellationToken cancellation)
    {
        Evd<double> parts = Eigen(symmetric, Symmetricity.Symmetric, cancellation);
        Matrix<double> roots = parts.D.PointwiseMaximum(0).PointwiseSqrt();
        return (parts.EigenVectors * roots).TransposeAndMultiply(parts.EigenVectors);
    }

    /// <summary>
    /// Math.NET cannot be cancelled, so a large matrix goes to a background thread, which the caller may stop waiting for.
    /// </summary>
    private static Evd<double> Eigen(Matrix<double> matrix, Symmetricity symmetry, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (matrix.RowCount < LeastSlowSize || !cancellation.CanBeCanceled)
        {
            return matrix.Evd(symmetry);
        }

        Task<Evd<double>> work = Task.Factory.StartNew(
            () => matrix.Evd(symmetry),
            cancellation,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        Task.WaitAny([work], cancellation);
        return work.GetAwaiter().GetResult();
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
