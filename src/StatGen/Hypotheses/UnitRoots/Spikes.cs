using System.Numerics.Tensors;

namespace StatGen.Hypotheses;

/// <summary>Looks for a few spikes or jumps: values whose changes, in and out, outweigh all others together.</summary>
internal static class Spikes
{
    private const int Most = 5;

    /// <summary>Among few changes some ordinary ones often hold most, so they must also be this many times the size of the rest.</summary>
    private const double LeastDeviations = 5;

    /// <summary>
    /// The fewest rows, k, that leave less than 1 / (2k) of the sum of squared changes, and the share that they hold; null if there are
    /// none.
    /// </summary>
    public static (int[] Rows, double Share)? Find(ReadOnlySpan<double> x)
    {
        // The change into row t is at t, and nothing comes into the first row or out of the last.
        double[] squares = new double[x.Length + 1];
        TensorPrimitives.Subtract(x[1..], x[..^1], squares.AsSpan(1));
        TensorPrimitives.Multiply<double>(squares, squares, squares);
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
