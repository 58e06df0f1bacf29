namespace StatGen;

/// <summary>Tells variation from what arithmetic leaves behind.</summary>
internal static class Rounding
{
    /// <summary>About 16 units in the last place.</summary>
    private const double LastDigits = 4e-15;

    /// <summary>Returns come from ratios near 1 or from logarithms, and carry their rounding, in percent too.</summary>
    private const double OfARatio = 1e-12;

    /// <summary>Values in very small units are not mistaken for such returns unless they also agree to this share.</summary>
    private const double Agreement = 1e-9;

    /// <summary>Whether the values are equal but for rounding.</summary>
    /// <param name="values">Finite values, at least one.</param>
    /// <param name="source">The size of the numbers that they were computed from, such as the levels behind differences.</param>
    public static bool IsConstant(ReadOnlySpan<double> values, double source = 0)
    {
        (double lowest, double highest) = Reductions.Range(values);
        double size = Math.Max(Math.Abs(highest), Math.Abs(lowest));
        return highest - lowest <= Tolerance(size, source);
    }

    /// <summary>
    /// Where over half of the values equal their median but for rounding, a copy in which they equal it exactly. Otherwise the values
    /// themselves. A fit that scales the data by their spread would take that rounding for a signal.
    /// </summary>
    /// <inheritdoc cref="IsConstant"/>
    public static ReadOnlySpan<double> Settle(ReadOnlySpan<double> values, double source = 0)
    {
        if (!HasCloseNeighbours(values, source))
        {
            return values;
        }

        double[] settled = values.ToArray();
        double median = Selection.Smallest(settled, settled.Length / 2);
        double tolerance = Tolerance(Math.Abs(median), source);
        int close = 0;
        for (int i = 0; i < values.Length; i++)
        {
            bool isClose = Math.Abs(values[i] - median) <= tolerance;
            settled[i] = isClose ? median : values[i];
            close += isClose ? 1 : 0;
        }

        return close > values.Length / 2 ? settled : values;
    }

    /// <summary>Two of any majority are neighbours, if the ends count as such. This spares most data the search for a median.</summary>
    private static bool HasCloseNeighbours(ReadOnlySpan<double> values, double source)
    {
        double previous = values[^1];
        foreach (double value in values)
        {
            if (Math.Abs(value - previous) <= 2 * Tolerance(Math.Abs(value), source))
            {
                return true;
            }

            previous = value;
        }

        return false;
    }

    private static double Tolerance(double size, double source)
    {
        double inherited = Math.Min(OfARatio, Agreement * size);
        return Math.Max(inherited, LastDigits * Math.Max(size, source));
    }
}
