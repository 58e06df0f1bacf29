namespace StatGen.Models;

/// <summary>
/// Fills the missing rows of a series with their expectation, given all other rows, under a stationary Gaussian AR(p).
/// With Q the inverse covariance matrix, the missing deviations z solve Q[missing, missing] z = -Q[missing, known] x.
/// Q is zero beyond p diagonals, so this is exact and cheap, also for gaps less than p rows apart or at the ends.
/// Nothing is allocated after construction. One instance serves one thread.
/// </summary>
internal sealed class GapFiller
{
    private readonly int _order;
    private readonly int _rows;
    private readonly double _mean;

    /// <summary>At [distance, last], the sum of a[k] a[k + distance] for k up to last, where a is (1, -phi).</summary>
    private readonly double[,] _products;
    private readonly BandedCholesky _system;
    private readonly int[] _missing;
    private readonly double[] _solution;
    private int _count;

    /// <param name="phi">Stationary coefficients.</param>
    /// <param name="mean">The process's mean.</param>
    /// <param name="rows">The length of the series to fill, at least 2 p.</param>
    /// <param name="mostMissing">The most rows that will be missing at once.</param>
    public GapFiller(ReadOnlySpan<double> phi, double mean, int rows, int mostMissing)
    {
        (_order, _mean, _rows) = (phi.Length, mean, Guard.AtLeast(rows, 2 * phi.Length));
        (_missing, _solution) = (new int[mostMissing], new double[mostMissing]);
        _system = new BandedCholesky(mostMissing, _order);
        _products = new double[_order + 1, _order + 1];
        double[] a = [1, .. phi.ToArray().Select(value => -value)];
        for (int distance = 0; distance <= _order; distance++)
        {
            double sum = 0;
            for (int k = 0; k <= _order; k++)
            {
                sum += k + distance <= _order ? a[k] * a[k + distance] : 0;
                _products[distance, k] = sum;
            }
        }
    }

    /// <summary>Makes one stretch of rows the missing ones.</summary>
    public void SetMissing(int start, int length)
    {
        for (int i = 0; i < length; i++)
        {
            _missing[i] = start + i;
        }

        Factor(length);
    }

    /// <summary>Makes these rows, in rising order, the missing ones.</summary>
    public void SetMissing(ReadOnlySpan<int> rows)
    {
        rows.CopyTo(_missing);
        Factor(rows.Length);
    }

    /// <summary>Overwrites the missing rows, in O(p) steps each.</summary>
    public void Fill(Span<double> x)
    {
        ReadOnlySpan<int> missing = _missing.AsSpan(0, _count);

        // At the mean, a missing row adds nothing to its neighbours' sums.
        foreach (int row in missing)
        {
            x[row] = _mean;
        }

        for (int i = 0; i < missing.Length; i++)
        {
            int row = missing[i];
            double sum = 0;
            for (int other = Math.Max(row - _order, 0); other <= Math.Min(row + _order, _rows - 1); other++)
            {
                sum -= Precision(Math.Min(row, other), Math.Max(row, other)) * (x[other] - _mean);
            }

            _solution[i] = sum;
        }

        _system.Solve(_solution.AsSpan(0, _count));
        for (int i = 0; i < missing.Length; i++)
        {
            x[missing[i]] += _solution[i];
        }
    }

    private void Factor(int count)
    {
        _count = count;
        for (int i = 0; i < count; i++)
        {
            for (int distance = Math.Min(i, _order); distance >= 0; distance--)
            {
                _system[i, distance] = Precision(_missing[i - distance], _missing[i]);
            }
        }

        if (!_system.TryFactor(count))
        {
            throw Guard.Error(
                "series",
                $"The AR({_order}) model of series is too near a unit root to fill {count} missing rows. "
                    + $"Difference the series, or shorten the gaps."
            );
        }
    }

    /// <summary>An entry of Q for unit innovation variance (Siddiqui, 1958). The sum is cut short near either end.</summary>
    private double Precision(int earlier, int later) =>
        later - earlier > _order ? 0 : _products[later - earlier, Math.Min(_order, Math.Min(earlier, _rows - 1 - later))];
}
