using System.Numerics.Tensors;

namespace StatGen.Hypotheses;

/// <summary>Looks for a few spikes or jumps: values whose changes, in and out, outweigh all others together.</summary>
internal static class Spikes
{
    private const int Most = 5;

    /// <summary>Fewer than the least freedom of a test's regression, so that there is still one without them.</summary>
    private const int OuterRows = 4;

    /// <summary>Among few changes some ordinary ones often hold most, so they must also be this many times the size of the rest.</summary>
    private const double LeastDeviations = 5;

    /// <summary>
    /// The fewest rows, k, that leave less than 1 / (2k) of the sum of squared changes, and the share that they hold; null if there are
    /// none.
    /// </summary>
    public static (int[] Rows, double Share)? Find(ReadOnlySpan<double> x)
    {
        double[] squares = SquaredChanges(x);
        double total = Reductions.Sum(squares);

        List<int> rows = [];
        for (int left = x.Length - 3; rows.Count < Most && left > 0; left -= 2)
        {
            int row = Largest(squares);
            double meanSquare = (squares[row] + squares[row + 1]) / 2;
            squares[row] = squares[row + 1] = 0;
            rows.Add(row);

            double rest = Reductions.Sum(squares);
            bool outweighTheRest = rest < total / (2 * rows.Count);
            bool standOut = meanSquare > LeastDeviations * LeastDeviations * rest / left;
            if (outweighTheRest && standOut)
            {
                return ([.. rows.Order()], 1 - (rest / total));
            }
        }

        return null;
    }

    /// <summary>
    /// The columns without the first one's largest spike, and its row; null if none stands out. It gives way to the mean of its neighbours.
    /// At an end, where a crash often takes some rows to build, the outer rows are cut off.
    /// </summary>
    public static (Series Others, int Row)? WithoutLargest(Series data)
    {
        ReadOnlySpan<double> x = data.Column(0);
        double[] squares = SquaredChanges(x);
        int row = Largest(squares);
        double usual = (Reductions.Sum(squares) - squares[row] - squares[row + 1]) / (x.Length - 3);
        if (!(Math.Max(squares[row], squares[row + 1]) > LeastDeviations * LeastDeviations * usual))
        {
            return null;
        }

        double[][] columns = [.. Enumerable.Range(0, data.Columns).Select(column => data.Column(column).ToArray())];
        if (row < OuterRows || row >= x.Length - OuterRows)
        {
            Range kept = row < OuterRows ? OuterRows.. : ..^OuterRows;
            return (Series.FromColumns([.. columns.Select(column => column[kept])]), row);
        }

        columns[0][row] = (x[row - 1] + x[row + 1]) / 2;
        return (Series.FromColumns(columns), row);
    }

    /// <summary>The change into row t is at t, and nothing comes into the first row or out of the last.</summary>
    private static double[] SquaredChanges(ReadOnlySpan<double> x)
    {
        double[] squares = new double[x.Length + 1];
        TensorPrimitives.Subtract(x[1..], x[..^1], squares.AsSpan(1));
        TensorPrimitives.Multiply<double>(squares, squares, squares);
        return squares;
    }

    private static int Largest(double[] squares)
    {
        int last = squares.Length - 2;
        return Enumerable.Range(0, last + 1).MaxBy(Size);

        // A spike at an end has one change, which its neighbour shares. The extra weight puts the blame on the end.
        double Size(int row)
        {
            double weight = row == 0 || row == last ? 1.5 : 1;
            return weight * (squares[row] + squares[row + 1]);
        }
    }
}
