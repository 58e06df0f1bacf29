using System.Numerics.Tensors;

namespace StatGen;

/// <summary>
/// Least squares on a resample, from its sums of products: the step from the estimate is G^-1 g, where g is the mean of h e and G that of
/// h h' for the rows' basis h. On the data G is the identity, so solving these equations loses none of the digits that X'X would.
/// </summary>
internal sealed class NormalEquations(Contrast[] contrasts, int count) : ITermFunction
{
    private readonly SemidefiniteFactor _gram = new(count);
    private readonly double[] _step = new double[count];

    /// <summary>The two columns that each term is the product of: g, and then the lower triangle of G.</summary>
    public static IEnumerable<(double[], double[])> Products(double[][] basis, double[] errors) =>
        [
            .. basis.Select(column => (column, errors)),
            .. SemidefiniteFactor.Cells(basis.Length).Select(cell => (basis[cell.Row], basis[cell.Column])),
        ];

    /// <summary>Writes the derivative of -u' G v in each entry of the lower triangle of G.</summary>
    public static void SlopesInGram(ReadOnlySpan<double> u, ReadOnlySpan<double> v, Span<double> slopes)
    {
        for (int row = 0, cell = 0; row < u.Length; row++)
        {
            for (int column = 0; column <= row; column++)
            {
                slopes[cell++] = -(u[row] * v[column]) - (row == column ? 0 : u[column] * v[row]);
            }
        }
    }

    public bool TryLoad(ReadOnlySpan<double> means)
    {
        means[..count].CopyTo(_step);
        means.Slice(count, _gram.Triangle.Length).CopyTo(_gram.Triangle);
        _gram.Factor();
        _gram.Solve(_step);
        return true;
    }

    public double Change(int output) => contrasts[output].Change(_step, _gram);

    /// <summary>The step moves by G^-1 (dg - dG step).</summary>
    public void Gradient(int output, Span<double> slopes)
    {
        Span<double> alongScores = slopes[..count];
        TensorPrimitives.Multiply(contrasts[output].Direction, contrasts[output].Size, alongScores);
        _gram.Solve(alongScores);
        SlopesInGram(alongScores, _step, slopes[count..]);
    }
}
