namespace StatGen;

/// <summary>Lets a sign in the data count by degrees, so that no interval leaps when one value changes a little.</summary>
internal readonly record struct Ramp(double From, double To)
{
    /// <summary>0 up to <see cref="From"/> and for NaN, 1 from <see cref="To"/> on, and a straight line between.</summary>
    public double At(double value) => value > From ? Math.Min(1, (value - From) / (To - From)) : 0;
}
