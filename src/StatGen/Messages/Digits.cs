using System.Globalization;

namespace StatGen;

internal static class Digits
{
    /// <summary>A number for a report: four significant digits, or as many more as its uncertainty leaves meaningful.</summary>
    public static string Of(double value, double uncertainty = double.PositiveInfinity)
    {
        double magnitude = Math.Floor(Math.Log10(Math.Abs(value)));
        double meaningful = magnitude - Math.Floor(Math.Log10(uncertainty)) + 2;

        // Below a billion, all the digits before the point are shown, to keep clear of exponents.
        int digits = (int)Math.Clamp(double.MaxNumber(meaningful, magnitude < 9 ? magnitude + 1 : 0), 4, 15);
        return value.ToString(Invariant.Text($"G{digits}"), CultureInfo.InvariantCulture);
    }
}
