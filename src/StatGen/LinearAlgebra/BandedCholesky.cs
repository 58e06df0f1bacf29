namespace StatGen;

/// <summary>
/// A symmetric positive definite matrix that is zero beyond a band, factored in place as L L' in O(size band^2) steps.
/// Nothing is allocated after construction.
/// </summary>
internal sealed class BandedCholesky(int capacity, int band)
{
    private readonly double[] _entries = new double[(long)capacity * (band + 1)];

    /// <summary>The entry at (row, row - distance), of the matrix before <see cref="TryFactor"/> and of L after it.</summary>
    public ref double this[int row, int distance] => ref _entries[((long)row * (band + 1)) + distance];

    /// <summary>Factors the leading rows. False if they are not positive definite.</summary>
    public bool TryFactor(int size)
    {
        for (int row = 0; row < size; row++)
        {
            int reach = Math.Min(row, band);
            for (int distance = reach; distance >= 0; distance--)
            {
                int column = row - distance;
                double rest = this[row, distance];
                for (int k = distance + 1; k <= reach; k++)
                {
                    rest -= this[row, k] * this[column, k - distance];
                }

                this[row, distance] = distance == 0 ? Math.Sqrt(rest) : rest / this[column, 0];
            }

            if (!(this[row, 0] > 0))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Replaces b by L^-1 b.</summary>
    public void Whiten(Span<double> b)
    {
        for (int row = 0; row < b.Length; row++)
        {
            double rest = b[row];
            for (int distance = Math.Min(row, band); distance > 0; distance--)
            {
                rest -= this[row, distance] * b[row - distance];
            }

            b[row] = rest / this[row, 0];
        }
    }

    /// <summary>Replaces b by the x with L L' x = b.</summary>
    public void Solve(Span<double> b)
    {
        Whiten(b);
        for (int row = b.Length - 1; row >= 0; row--)
        {
            double solved = b[row] /= this[row, 0];
            for (int distance = Math.Min(row, band); distance > 0; distance--)
            {
                b[row - distance] -= this[row, distance] * solved;
            }
        }
    }
}
