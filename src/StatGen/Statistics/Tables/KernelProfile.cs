using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>What a table must know of one kernel's values: where to centre them, and which of their means must come out exactly.</summary>
internal sealed class KernelProfile
{
    /// <summary>Multiples of one over this count as whole, so that halves and eighths do.</summary>
    public const double FinestGrain = 1024;

    private const double LargestWholeSum = 1L << 51;
    private const int MostLevels = 32;

    private readonly double[] _levels;

    /// <summary>The farthest distance from the centre, where all values count as whole; else infinite.</summary>
    private readonly double _wholeReach;

    public KernelProfile(double[] values)
    {
        Cancellation.Check();
        using var scratch = new Scratch<double>(values.Length);
        Values = values;
        Centre = FiniteMedian(values, scratch.Span);
        Unit = Selection.TypicalMagnitude(values, Centre);
        _wholeReach = WholeReach(values, Centre);
        LeastGap = OneSidedGap(values, Centre);
        _levels = FewLevels(values);
    }

    public double[] Values { get; }

    /// <summary>The median of the finite values, so that neither an offset nor an outlier costs digits.</summary>
    public double Centre { get; }

    /// <summary>An ordinary distance from the centre.</summary>
    public double Unit { get; }

    /// <summary>The distance from the centre to the nearest other value, where all lie on one side of it; else 0.</summary>
    public double LeastGap { get; }

    /// <summary>Whether every sum over a replicate is free of rounding, as a count is.</summary>
    public bool HasExactSums(RunLayout layout) =>
        layout.Weights is null && _wholeReach * FinestGrain * Math.Max(Values.Length, layout.Capacity) <= LargestWholeSum;

    /// <summary>Whether the kernel takes few values, and one of them lies this near a distance from the centre.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasLevelNear(double distance, double tolerance)
    {
        foreach (double level in _levels)
        {
            if (Math.Abs(level - Centre - distance) <= tolerance)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>One of the values, so that whole numbers stay whole. A kernel and its negative get opposite centres.</summary>
    private static double FiniteMedian(ReadOnlySpan<double> values, Span<double> scratch)
    {
        values.CopyTo(scratch);
        int count = Reductions.IndexOfNonFinite(values) is >= 0 and var first ? first : values.Length;
        foreach (double value in values[count..])
        {
            scratch[count] = value;
            count += double.IsFinite(value) ? 1 : 0;
        }

        if (count == 0)
        {
            return 0;
        }

        double lower = Selection.Smallest(scratch[..count], (count - 1) / 2);
        double upper = count % 2 == 1 ? lower : Reductions.Range(scratch[(count / 2)..count]).Lowest;
        return lower == -upper ? 0 : double.MinMagnitude(lower, upper);
    }

    private static double WholeReach(ReadOnlySpan<double> values, double centre)
    {
        double reach = 0;
        foreach (double value in values)
        {
            if (!double.IsInteger(value * FinestGrain))
            {
                return double.PositiveInfinity;
            }

            reach = Math.Max(reach, Math.Abs(value - centre));
        }

        return reach;
    }

    private static double OneSidedGap(ReadOnlySpan<double> values, double centre)
    {
        (double above, double below) = (double.PositiveInfinity, double.PositiveInfinity);
        foreach (double value in values)
        {
            above = value > centre ? Math.Min(above, value - centre) : above;
            below = value < centre ? Math.Min(below, centre - value) : below;
            if (double.IsFinite(above) && double.IsFinite(below))
            {
                return 0;
            }
        }

        return Math.Min(above, below);
    }

    /// <summary>The distinct values; none where there are many.</summary>
    private static double[] FewLevels(ReadOnlySpan<double> values)
    {
        double[] levels = new double[MostLevels];
        int count = 0;
        foreach (double value in values)
        {
            if (levels.AsSpan(0, count).Contains(value))
            {
                continue;
            }

            if (count == MostLevels)
            {
                return [];
            }

            levels[count++] = value;
        }

        return levels[..count];
    }
}
