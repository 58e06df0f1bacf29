using System.Numerics.Tensors;

namespace StatGen;

/// <summary>
/// The decomposition X = Q L' of a tall matrix that lies column after column. Each projection is made twice, which
/// keeps Q orthonormal to rounding (Giraud and others, 2005).
/// </summary>
/// <remarks>
/// Math.NET's QR would not do. It cannot name the first dependent column, or allow for the digits that a column lost to its offset. Nor can
/// it be cancelled, and its sums follow no fixed order under a native provider.
/// </remarks>
internal static class GramSchmidt
{
    private const double LeastIndependentShare = 1e-11;
    private const double Rounding = 1e-15;

    /// <summary>Returns -1, or the first column that is a combination of those before it.</summary>
    /// <param name="columns">X, which becomes Q. Its squares must not overflow.</param>
    /// <param name="offsets">What was subtracted from each column. Its values are known only to that size's rounding.</param>
    /// <param name="factor">Receives L, laid out as by <see cref="Cholesky"/>.</param>
    /// <param name="cancellation">Is checked before each column.</param>
    public static int Factor(Span<double> columns, ReadOnlySpan<double> offsets, Span<double> factor, CancellationToken cancellation)
    {
        int count = offsets.Length,
            rows = columns.Length / Math.Max(count, 1);
        factor.Clear();
        for (int j = 0; j < count; j++)
        {
            cancellation.ThrowIfCancellationRequested();
            Span<double> column = columns.Slice(j * rows, rows);
            double noise = (LeastIndependentShare * Norm(column)) + (Rounding * Math.Abs(offsets[j]) * Math.Sqrt(rows));
            Project(columns, column, factor.Slice(j * count, j));
            double norm = Norm(column);
            if (!(norm > noise))
            {
                return j;
            }

            factor[(j * count) + j] = norm;
            TensorPrimitives.Divide(column, norm, column);
        }

        return -1;
    }

    /// <summary>Takes from a vector its parts along the first columns of Q, and adds their sizes to the coordinates.</summary>
    public static void Project(ReadOnlySpan<double> orthonormal, Span<double> vector, Span<double> coordinates)
    {
        for (int pass = 0; pass < 2; pass++)
        {
            for (int k = 0; k < coordinates.Length; k++)
            {
                ReadOnlySpan<double> direction = orthonormal.Slice(k * vector.Length, vector.Length);
                double along = Reductions.Dot(direction, vector);
                TensorPrimitives.MultiplyAdd(direction, -along, vector, vector);
                coordinates[k] += along;
            }
        }
    }

    private static double Norm(ReadOnlySpan<double> column) => Math.Sqrt(Reductions.Dot(column, column));
}
