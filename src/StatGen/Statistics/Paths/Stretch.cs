using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>How the steps of a path combine.</summary>
internal interface IGrowth
{
    /// <summary>The step that changes nothing.</summary>
    static abstract double None { get; }

    static abstract double Apply(double level, double step);
}

/// <summary>Gains that add up.</summary>
internal readonly struct Added : IGrowth
{
    public static double None => 0;

    public static double Apply(double level, double step) => level + step;
}

/// <summary>Factors, none of them negative, that multiply.</summary>
internal readonly struct Compounded : IGrowth
{
    public static double None => 1;

    public static double Apply(double level, double step) => level * step;
}

/// <summary>All that a drawdown needs of some steps in a row. A level is the path's place relative to its peak so far.</summary>
/// <param name="Total">The steps together.</param>
/// <param name="Dip">The lowest that the path gets, relative to its start.</param>
/// <param name="End">The level after the last step.</param>
/// <param name="Lowest">The lowest level.</param>
internal readonly record struct Stretch<T>(double Total, double Dip, double End, double Lowest)
    where T : IGrowth
{
    public static Stretch<T> Empty => Of(T.None);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stretch<T> Of(double step)
    {
        double fall = double.MinNative(step, T.None);
        return new(step, fall, fall, fall);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Stretch<T> Then(in Stretch<T> next)
    {
        (double end, double lowest) = next.After(End, Lowest);
        return new(T.Apply(Total, next.Total), double.MinNative(Dip, T.Apply(Total, next.Dip)), end, lowest);
    }

    /// <summary>What these steps make of a path that has reached a level, and has been so low before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Level, double Lowest) After(double level, double lowest) =>
        (double.MinNative(T.Apply(level, Total), End), double.MinNative(lowest, double.MinNative(Lowest, T.Apply(level, Dip))));
}
