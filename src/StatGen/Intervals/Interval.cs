namespace StatGen;

/// <summary>The two ends of an interval. The open end of a one-sided interval is infinite.</summary>
/// <param name="Lower">The lower end.</param>
/// <param name="Upper">The upper end.</param>
public readonly record struct Interval(double Lower, double Upper)
{
    /// <summary>The distance between the ends.</summary>
    public double Width => Upper - Lower;

    /// <summary>Whether a value lies in the interval, its ends included.</summary>
    public bool Contains(double value) => Lower <= value && value <= Upper;

    /// <summary>The ends, as <c>[0.75, 0.88]</c>, with enough digits to tell them apart.</summary>
    public override string ToString() => $"[{Digits.Of(Lower, Width / 4)}, {Digits.Of(Upper, Width / 4)}]";
}
