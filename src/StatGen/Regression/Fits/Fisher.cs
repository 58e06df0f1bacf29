using MathNet.Numerics;

namespace StatGen;

/// <summary>The F distribution.</summary>
internal static class Fisher
{
    /// <summary>The chance of a value above f. One minus Math.NET's distribution function would lose the small ones.</summary>
    public static double Tail(double f, double numerator, double denominator) =>
        double.IsNaN(f)
            ? double.NaN
            : SpecialFunctions.BetaRegularized(denominator / 2, numerator / 2, denominator / (denominator + (numerator * Math.Max(0, f))));
}
