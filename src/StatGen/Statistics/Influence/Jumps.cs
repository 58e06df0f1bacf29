namespace StatGen;

/// <summary>Finds by bisection the jumps that a derivative cannot see.</summary>
internal static class Jumps
{
    private const int Halvings = 12;

    /// <summary>A bend that has fallen to this share of the first is no jump, since a jump keeps its size in any interval.</summary>
    private const double Faded = 0.25;

    private const double Rounding = 1e-9;

    /// <summary>Whether any of a list of values jumps as the argument goes from -reach to reach.</summary>
    public static bool AreAmong(Func<double, double[]> values, double reach)
    {
        (double centre, double half) = (0, reach);
        (double[] low, double[] middle, double[] high) = (values(-reach), values(0), values(reach));
        double first = LargestBend(low, middle, high);
        for (int halving = 0; halving < Halvings && first > 0; halving++)
        {
            half /= 2;
            (double[] left, double[] right) = (values(centre - half), values(centre + half));
            (double leftBend, double rightBend) = (LargestBend(low, left, middle), LargestBend(middle, right, high));
            if (Math.Max(leftBend, rightBend) < Faded * first)
            {
                return false;
            }

            (centre, low, middle, high) = leftBend > rightBend ? (centre - half, low, left, middle) : (centre + half, middle, right, high);
        }

        return first > 0;
    }

    /// <summary>The size of a function's main jump between -reach and reach; 0 where it is continuous or has a pole.</summary>
    public static double Largest(Func<double, double> function, double reach)
    {
        (double from, double to) = (-reach, reach);
        double wide = Narrow();
        double narrow = Narrow();
        return narrow > wide / 2 && narrow < 2 * wide ? narrow : 0;

        double Narrow()
        {
            for (int halving = 0; halving < Halvings; halving++)
            {
                double middle = (from + to) / 2;
                bool isLeft = Math.Abs(function(middle) - function(from)) > Math.Abs(function(to) - function(middle));
                (from, to) = isLeft ? (from, middle) : (middle, to);
            }

            return Math.Abs(function(to) - function(from));
        }
    }

    /// <summary>The largest second difference that stands clear of rounding; 0 where the call was not reached each time.</summary>
    private static double LargestBend(double[] low, double[] middle, double[] high)
    {
        double largest = 0;
        for (int i = 0; i < middle.Length && low.Length == middle.Length && high.Length == middle.Length; i++)
        {
            double bend = Math.Abs(low[i] - middle[i] + (high[i] - middle[i]));
            largest = bend > largest && bend > Rounding * Math.Abs(middle[i]) ? bend : largest;
        }

        return largest;
    }
}
