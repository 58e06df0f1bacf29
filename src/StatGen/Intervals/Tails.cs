namespace StatGen;

/// <summary>A confidence level, shared out between the two tails.</summary>
internal readonly struct Tails(double level, Alternative alternative)
{
    public double Level { get; } = Guard.Level(level);

    public Alternative Alternative { get; } = Guard.Defined(alternative);

    /// <summary>The p-value from those of the two sides: for both, twice the smaller. It is never below 1 / (B + 1).</summary>
    public static double PValue(Alternative alternative, Func<Alternative, double> tail, int replicates)
    {
        double p =
            alternative == Alternative.TwoSided ? 2 * Math.Min(tail(Alternative.Less), tail(Alternative.Greater)) : tail(alternative);
        return Math.Clamp(p, 1.0 / (replicates + 1), 1);
    }

    /// <summary>Makes the interval from the confidence bound that the true value lies below with a given probability.</summary>
    public Interval Between(Func<double, double> bound) =>
        Alternative switch
        {
            Alternative.Less => new(double.NegativeInfinity, bound(Level)),
            Alternative.Greater => new(bound(1 - Level), double.PositiveInfinity),
            _ => new(bound((1 - Level) / 2), bound(Math.Min((1 + Level) / 2, Math.BitDecrement(1.0)))),
        };
}
