namespace StatGen.Generator.Tests;

/// <summary>
/// A number that carries its exact derivative, and a bound on how far a sound computation may stray from it. A statistic's twin is its own
/// source with this in place of <c>double</c>.
/// </summary>
public readonly struct Real(double value, double slope = 0, double size = 0, double error = 0)
{
    public const double LastDigits = 1e-15;

    public double Value => value;

    /// <summary>The derivative as the windows' weights move in one direction.</summary>
    public double Slope => slope;

    /// <summary>What that derivative would be if none of its terms cancelled.</summary>
    public double Size => size;

    /// <summary>The bound. At 0, every sound computation gives the same bits.</summary>
    public double Error => error;

    /// <summary>Whether it rests on a verb's value, even one that no weight moves.</summary>
    internal bool IsResult { get; init; }

    private bool IsRounding => Error > 0 && Math.Abs(Value) <= Error;

    public static implicit operator Real(double value) => new(value);

    public static Real operator -(Real a) => new(-a.Value, -a.Slope, a.Size, a.Error) { IsResult = a.IsResult };

    public static Real operator +(Real a, Real b)
    {
        // A table multiplies a kernel out round its earlier results, and so does without the digits that such a sum drops.
        double sum = a.Value + b.Value;
        double dropped = Math.Abs(a.Value) > Math.Abs(b.Value) ? sum - a.Value - b.Value : sum - b.Value - a.Value;
        return Chain(sum, a, 1, b, 1, Findings.IsInKernel && (a.IsResult || b.IsResult) && double.IsFinite(sum) ? Math.Abs(dropped) : 0);
    }

    public static Real operator -(Real a, Real b) => a + -b;

    public static Real operator *(Real a, Real b)
    {
        // Each factor's slope is weighed by the other's value, so where both are rounding, so is the product's slope.
        Findings.Note(Findings.NoDerivative, a.IsRounding && b.IsRounding);

        // An infinity times 0 is NaN, and times anything else an infinity.
        Findings.Note(
            Findings.RoundingDecides,
            (double.IsInfinity(a.Value) && b.IsRounding) || (double.IsInfinity(b.Value) && a.IsRounding)
        );
        return Chain(a.Value * b.Value, a, b.Value, b, a.Value, a.Error * b.Error);
    }

    public static Real operator /(Real a, Real b)
    {
        b.RequireClearOfZero();
        Findings.Note(Findings.RoundingDecides, b.Value == 0 && a.IsRounding);
        return Chain(a.Value / b.Value, a, 1 / b.Value, b, -a.Value / b.Value / b.Value);
    }

    public static bool operator <(Real a, Real b) => Compare(a, b) < 0;

    public static bool operator >(Real a, Real b) => Compare(a, b) > 0;

    public static bool operator <=(Real a, Real b) => Compare(a, b) <= 0;

    public static bool operator >=(Real a, Real b) => Compare(a, b) >= 0;

    public static bool operator ==(Real a, Real b) => Compare(a, b) == 0;

    public static bool operator !=(Real a, Real b) => !(a == b);

    public override bool Equals(object? obj) => obj is Real other && Value.Equals(other.Value);

    public override int GetHashCode() => Value.GetHashCode();

    /// <summary>A function of two numbers, given its value and its slope in each.</summary>
    internal static Real Chain(double value, Real a, double inA, Real b = default, double inB = 0, double secondOrder = 0)
    {
        double error = 2 * secondOrder + Part(a.Error, Math.Abs(inA)) + Part(b.Error, Math.Abs(inB));
        return new(
            value,
            Part(a.Slope, inA) + Part(b.Slope, inB),
            Part(a.Size, Math.Abs(inA)) + Part(b.Size, Math.Abs(inB)),
            error > 0 && double.IsFinite(value) ? (1.1 * error) + (LastDigits * Math.Abs(value)) : 0
        )
        {
            IsResult = a.IsResult || b.IsResult,
        };

        static double Part(double amount, double slope) => amount == 0 ? 0 : amount * slope;
    }

    /// <summary>Where two numbers are compared. A tie but for the last digit, as of 0.04 with 0.2 * 0.2, is a tie to any slope.</summary>
    internal static void NoteMeeting(Real a, Real b)
    {
        double lastDigits = double.IsFinite(a.Value) ? LastDigits * Math.Abs(a.Value) : 0;
        bool isTie = a.Value == b.Value || Math.Abs(a.Value - b.Value) <= a.Error + b.Error + lastDigits;
        Findings.Note(Findings.NoDerivative, a.Size + b.Size > 0 && isTie);
        Findings.Note(Findings.MayStep, a.Size + b.Size > 0);
    }

    internal void RequireClearOfZero() => Findings.Note(Findings.RoundingDecides, Error > 0 && Math.Abs(Value) < 50 * Error);

    private static double Compare(Real a, Real b)
    {
        double gap = a.Value == b.Value ? 0 : a.Value - b.Value;
        Findings.Note(Findings.RoundingDecides, a.Error + b.Error > 0 && Math.Abs(gap) <= a.Error + b.Error);
        NoteMeeting(a, b);
        return gap;
    }
}
