namespace StatGen;

/// <summary>
/// Planes through p random rows. A row that depends on those already drawn is passed over, so that dummies never
/// make a subset singular (Koller and Stahel, 2017).
/// </summary>
internal sealed class ElementalSubsets(RegressionDesign design)
{
    private const double LeastPivot = 1e-8;

    private readonly int[] _order = [.. Enumerable.Range(0, design.Rows)];
    private readonly int[] _pivots = new int[design.Count];

    /// <summary>The rows drawn, each followed by its response, in echelon form with pivots of 1.</summary>
    private readonly double[] _echelon = new double[design.Count * (design.Count + 1)];

    /// <summary>The rows of the latest subset.</summary>
    public int[] Rows { get; } = new int[design.Count];

    /// <summary>Draws a subset and writes the theta that fits it exactly. False only if the whole design is singular.</summary>
    public bool TryDraw(ref RandomStream stream, Span<double> theta)
    {
        int rank = 0;
        for (int drawn = 0; drawn < _order.Length && rank < theta.Length; drawn++)
        {
            int pick = drawn + stream.NextInt(_order.Length - drawn);
            (_order[drawn], _order[pick]) = (_order[pick], _order[drawn]);
            Rows[rank] = _order[drawn];
            rank += TryAdd(_order[drawn], rank) ? 1 : 0;
        }

        theta.Clear();
        for (int k = rank - 1; k >= 0; k--)
        {
            Span<double> equation = Equation(k);
            double value = equation[^1];
            for (int later = k + 1; later < rank; later++)
            {
                value -= equation[_pivots[later]] * theta[_pivots[later]];
            }

            theta[_pivots[k]] = value;
        }

        return rank == theta.Length;
    }

    private static int IndexOfLargest(ReadOnlySpan<double> values)
    {
        int largest = 0;
        for (int j = 1; j < values.Length; j++)
        {
            largest = Math.Abs(values[j]) > Math.Abs(values[largest]) ? j : largest;
        }

        return largest;
    }

    private bool TryAdd(int row, int rank)
    {
        Span<double> equation = Equation(rank);
        for (int j = 0; j < _pivots.Length; j++)
        {
            equation[j] = design[row, j];
        }

        equation[^1] = design.Response[row];
        double size = Math.Abs(equation[IndexOfLargest(equation[..^1])]);
        for (int k = 0; k < rank; k++)
        {
            Span<double> earlier = Equation(k);
            double multiple = equation[_pivots[k]];
            for (int j = 0; j < equation.Length; j++)
            {
                equation[j] -= multiple * earlier[j];
            }
        }

        _pivots[rank] = IndexOfLargest(equation[..^1]);
        double pivot = equation[_pivots[rank]];
        if (!(Math.Abs(pivot) > LeastPivot * size))
        {
            return false;
        }

        foreach (ref double entry in equation)
        {
            entry /= pivot;
        }

        return true;
    }

    private Span<double> Equation(int k) => _echelon.AsSpan(k * (_pivots.Length + 1), _pivots.Length + 1);
}
