using System.Runtime.CompilerServices;

namespace StatGen.Models;

/// <summary>
/// The Kalman filter of a series with a few gaps, at the cost of one with none. Each gap is filled with any value and given a dummy
/// regressor that takes that out again (Gómez, Maravall and Peña, 1999). <see cref="ArmaGains"/> whitens the differences of the data and of
/// the dummies, and Givens rotations regress the one on the others row by row. What they leave is the prediction error given the
/// observed rows alone. A row takes O(k r + k^2) operations for k gaps and a state of r values. Nothing is allocated after construction.
/// </summary>
internal sealed class FewGapsFilter
{
    /// <summary>A dummy's differences are small whole numbers, so a row that leaves less than this of one does not determine it.</summary>
    private const double LeastLoading = 1e-8;

    /// <summary>A dummy whose errors have all faded below this moves no digit of a later row.</summary>
    private const double Faded = 1e-17;

    private readonly int[] _gaps;

    /// <summary>The differences of a dummy, from its own row on.</summary>
    private readonly double[] _pulse;
    private readonly ArmaGains _gains;

    /// <summary>For each dummy, and then for each column of the data.</summary>
    private readonly double[][] _states;

    /// <summary>
    /// For each dummy, its row of the regression's triangular factor, and then its coordinate of each column of the data.
    /// </summary>
    private readonly double[][] _factor;

    /// <summary>The whitened row, laid out as a row of the factor.</summary>
    private readonly double[] _row;

    /// <summary>The dummies that count at this row are those from the first to before the end.</summary>
    private int _first;
    private int _end;
    private int _time;

    /// <param name="orders">The model.</param>
    /// <param name="gaps">Their rows, in order.</param>
    /// <param name="columns">The columns of data that are filtered together.</param>
    public FewGapsFilter(ArimaOrders orders, int[] gaps, int columns)
    {
        (_gaps, _gains, _row) = (gaps, new ArmaGains(orders), new double[gaps.Length + columns]);
        _pulse = [1, .. orders.Summation().Select(delta => -delta)];
        _states = Array.ConvertAll(_row, _ => _gains.NewState());
        _factor = Array.ConvertAll(gaps, _ => new double[_row.Length]);
    }

    /// <summary>What the last row left of each column: its prediction error, scaled to the shocks' variance.</summary>
    public ReadOnlySpan<double> Errors => _row.AsSpan(_gaps.Length);

    /// <summary>
    /// Whether this filter is the quicker one for a series, as it is while its gaps are fewer than the values of a state.
    /// </summary>
    public static bool Suits(ArimaOrders orders, int gaps) => gaps <= orders.LongestLag;

    /// <summary>Goes to the first row that has a difference.</summary>
    public bool TryStart(ArimaCoefficients coefficients)
    {
        Array.ForEach(_states, Array.Clear);
        Array.ForEach(_factor, Array.Clear);
        (_first, _end, _time) = (0, 0, _pulse.Length - 1);
        return _gains.TryStart(coefficients);
    }

    /// <summary>Copies a filter that has passed all its gaps.</summary>
    public void CopyTo(FewGapsFilter other)
    {
        _gains.CopyTo(other._gains);
        (other._first, other._end, other._time) = (_first, _end, _time);
        for (int j = _first; j < _states.Length; j++)
        {
            _states[j].CopyTo(other._states[j], 0);
        }

        for (int j = _first; j < _factor.Length; j++)
        {
            _factor[j].CopyTo(other._factor[j], 0);
        }
    }

    /// <summary>
    /// Takes in the next differences of the filled columns. Returns the variance of their prediction error under unit shocks, which is
    /// infinite where the row only determines a gap.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Observe(ReadOnlySpan<double> differences)
    {
        double variance = _gains.Variance;
        double scale = 1 / Math.Sqrt(variance);
        WhitenDummies(scale);
        for (int column = 0; column < differences.Length; column++)
        {
            Whiten(_gaps.Length + column, differences[column], scale);
        }

        _gains.Advance();
        double shrinkage = Rotate();
        return variance / (shrinkage * shrinkage);
    }

    /// <summary>
    /// For a filter of one column, takes in the next difference whose scaled prediction error is this shock, and returns it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Generate(double shock)
    {
        double deviation = Math.Sqrt(_gains.Variance);
        WhitenDummies(1 / deviation);

        // With w = R'^-1 x for the dummies' errors x, the data's error has the mean w'z and the variance 1 + w'w.
        Span<double> w = stackalloc double[_end];
        (double mean, double variance) = (0, 1);
        for (int j = _first; j < _end; j++)
        {
            w[j] = (_row[j] - w[j]) / _factor[j][j];
            for (int later = j + 1; later < _end; later++)
            {
                w[later] += w[j] * _factor[j][later];
            }

            mean += w[j] * _factor[j][_gaps.Length];
            variance += w[j] * w[j];
        }

        double difference = _states[^1][0] + (deviation * (mean + (Math.Sqrt(variance) * shock)));
        Whiten(_gaps.Length, difference, 1 / deviation);
        _gains.Advance();
        Rotate();
        return difference;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WhitenDummies(double scale)
    {
        while (_end < _gaps.Length && _gaps[_end] <= _time)
        {
            _end++;
        }

        while (_first < _end && _time - _gaps[_first] >= _pulse.Length && HasFaded(_first))
        {
            _first++;
        }

        for (int j = _first; j < _end; j++)
        {
            int age = _time - _gaps[j];
            Whiten(j, age < _pulse.Length ? _pulse[age] : 0, scale);
        }

        _time++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Whiten(int place, double difference, double scale)
    {
        _row[place] = (difference - _states[place][0]) * scale;
        _gains.Update(_states[place], _row[place] * scale);
    }

    private bool HasFaded(int dummy)
    {
        foreach (double value in _states[dummy])
        {
            if (Math.Abs(value) > Faded)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Turns the row into the factor until its dummies are 0. Returns the product of the cosines.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Rotate()
    {
        double shrinkage = 1;
        double[] row = _row;
        for (int j = _first; j < _end && shrinkage > 0; j++)
        {
            double[] upper = _factor[j];
            if (upper[j] == 0 && Math.Abs(row[j]) < LeastLoading)
            {
                continue;
            }

            double length = Math.Sqrt((upper[j] * upper[j]) + (row[j] * row[j]));
            (double cosine, double sine) = (upper[j] / length, row[j] / length);
            upper[j] = length;
            shrinkage *= cosine;
            Turn(upper.AsSpan((j + 1).._end), row.AsSpan((j + 1).._end), cosine, sine);
            Turn(upper.AsSpan(_gaps.Length), row.AsSpan(_gaps.Length), cosine, sine);
        }

        return shrinkage;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Turn(Span<double> upper, Span<double> row, double cosine, double sine)
    {
        for (int i = 0; i < upper.Length; i++)
        {
            (upper[i], row[i]) = ((cosine * upper[i]) + (sine * row[i]), (cosine * row[i]) - (sine * upper[i]));
        }
    }
}
