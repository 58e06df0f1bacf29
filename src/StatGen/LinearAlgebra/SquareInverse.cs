namespace StatGen;

/// <summary>A small matrix that inverts itself in place. Math.NET's decompositions allocate, which a replicate must not.</summary>
internal sealed class SquareInverse(int order)
{
    /// <summary>A pivot below this, once each row and column has been scaled to a largest entry of 1, is taken for 0.</summary>
    private const double LeastPivot = 1e-10;

    private readonly double[,] _entries = new double[order, order];
    private readonly double[] _rowScales = new double[order];
    private readonly double[] _columnScales = new double[order];
    private readonly int[] _swaps = new int[order];

    public ref double this[int row, int column] => ref _entries[row, column];

    /// <summary>Gauss-Jordan elimination with partial pivoting. False where the matrix is singular or not finite.</summary>
    public bool TryInvert()
    {
        Equilibrate(_rowScales, byRow: true);
        Equilibrate(_columnScales, byRow: false);
        for (int step = 0; step < order; step++)
        {
            if (!TryEliminate(step))
            {
                return false;
            }
        }

        for (int row = 0; row < order; row++)
        {
            for (int step = order - 1; step >= 0; step--)
            {
                (this[row, step], this[row, _swaps[step]]) = (this[row, _swaps[step]], this[row, step]);
            }

            for (int column = 0; column < order; column++)
            {
                this[row, column] = this[row, column] / _columnScales[row] / _rowScales[column];
            }
        }

        return true;
    }

    /// <summary>Multiplies a vector by the matrix.</summary>
    public void Apply(ReadOnlySpan<double> vector, Span<double> product)
    {
        for (int row = 0; row < order; row++)
        {
            product[row] = 0;
            for (int column = 0; column < order; column++)
            {
                product[row] += this[row, column] * vector[column];
            }
        }
    }

    private void Equilibrate(double[] scales, bool byRow)
    {
        for (int line = 0; line < order; line++)
        {
            scales[line] = 0;
            for (int i = 0; i < order; i++)
            {
                scales[line] = Math.Max(scales[line], Math.Abs(byRow ? this[line, i] : this[i, line]));
            }

            for (int i = 0; i < order; i++)
            {
                (byRow ? ref this[line, i] : ref this[i, line]) /= scales[line];
            }
        }
    }

    private bool TryEliminate(int step)
    {
        int best = step;
        for (int row = step + 1; row < order; row++)
        {
            best = Math.Abs(this[row, step]) > Math.Abs(this[best, step]) ? row : best;
        }

        double pivot = this[best, step];
        (_swaps[step], this[best, step]) = (best, 1);
        for (int column = 0; column < order; column++)
        {
            (this[best, column], this[step, column]) = (this[step, column], this[best, column] / pivot);
        }

        for (int row = 0; row < order; row++)
        {
            if (row != step)
            {
                (double factor, this[row, step]) = (this[row, step], 0);
                for (int column = 0; column < order; column++)
                {
                    this[row, column] -= factor * this[step, column];
                }
            }
        }

        return Math.Abs(pivot) > LeastPivot;
    }
}
