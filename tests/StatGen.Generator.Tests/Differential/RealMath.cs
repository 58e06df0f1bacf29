namespace StatGen.Generator.Tests;

/// <summary>Stands for <see cref="Math"/> in a twin.</summary>
public static class RealMath
{
    /// <summary>Whole numbers stay whole, so that a twin divides them as its statistic does.</summary>
    public static int Abs(int a) => Math.Abs(a);

    public static int Min(int a, int b) => Math.Min(a, b);

    public static int Max(int a, int b) => Math.Max(a, b);

    public static int Sign(Real a) => Math.Sign(a.Value);

    public static Real Abs(Real a) => Max(a, -a);

    public static Real Min(Real a, Real b) => -Max(-a, -b);

    public static Real Max(Real a, Real b)
    {
        bool isClose = Math.Abs(a.Value - b.Value) <= a.Error + b.Error;
        Real.NoteMeeting(a, b);
        Real larger = a.Value > b.Value || double.IsNaN(a.Value) ? a : b;
        return isClose ? new(larger.Value, larger.Slope, larger.Size, Math.Max(a.Error, b.Error)) : larger;
    }

    public static Real Sqrt(Real a)
    {
        a.RequireClearOfZero();
        Findings.Note(Findings.NoDerivative, a.Value == 0 && a.Size > 0);
        return Real.Chain(Math.Sqrt(a.Value), a, 0.5 / Math.Sqrt(a.Value));
    }

    public static Real Log(Real a)
    {
        a.RequireClearOfZero();

        Findings.Note(Findings.MayStep, Findings.IsInKernel && a.Size > 0);
        return Real.Chain(Math.Log(a.Value), a, 1 / a.Value);
    }

    public static Real Tanh(Real a)
    {
        // A bound that spans the bend leaves the slope unknown.
        double doubt = SlopeAt(Math.Max(0, Math.Abs(a.Value) - a.Error)) - SlopeAt(Math.Abs(a.Value) + a.Error);
        Findings.Note(Findings.NoDerivative, a.Size > 0 && doubt > 0.05);
        return Real.Chain(Math.Tanh(a.Value), a, SlopeAt(a.Value), secondOrder: a.Error * Math.Min(a.Error, 1));

        static double SlopeAt(double place) => 1 - (Math.Tanh(place) * Math.Tanh(place));
    }

    public static Real Pow(Real a, int power)
    {
        double secondOrder = power * power * a.Error * a.Error * Math.Pow(Math.Abs(a.Value) + a.Error, Math.Max(0, power - 2));
        double value = Math.Pow(a.Value, power);

        // Vectors multiply a power out, which rounds once for each factor. Even a square can differ from Pow in its last digit.
        bool mayDiffer = power > 2 ? !(double.IsInteger(a.Value) && Math.Abs(value) < 1e15) : power == 2 && value != a.Value * a.Value;
        double rounding = mayDiffer ? Real.LastDigits * Math.Abs(value) : 0;
        return Real.Chain(value, a, power * Math.Pow(a.Value, power - 1), secondOrder: secondOrder + rounding);
    }
}
