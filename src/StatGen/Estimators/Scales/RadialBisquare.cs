using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace StatGen;

/// <summary>The constants of the <see cref="Bisquare"/> of a row's distance d, where d^2 is chi-squared on p degrees of freedom.</summary>
internal static class RadialBisquare
{
    private const double Widest = 200;
    private const double Accuracy = 1e-12;

    /// <summary>The one with E rho(d) = 1/2, whose scale is consistent at the normal and survives 50% outliers.</summary>
    public static Bisquare HalfBreakdown(int columns) =>
        new(Brent.FindRoot(tuning => Expect(columns, tuning, -1, 3, -3, 1) + 0.5, 1, Widest, Accuracy));

    /// <summary>The one whose shape has this efficiency at the normal, or that of <see cref="HalfBreakdown"/> if it has more.</summary>
    public static Bisquare WithShapeEfficiency(int columns, double efficiency)
    {
        Bisquare least = HalfBreakdown(columns);
        return ShapeEfficiency(columns, least.Tuning) >= efficiency
            ? least
            : new(Brent.FindRoot(tuning => ShapeEfficiency(columns, tuning) - efficiency, least.Tuning, Widest, Accuracy));
    }

    /// <summary>E[psi' d^2 + (p + 1) psi d]^2 / (p (p + 2) E[psi^2 d^2]).</summary>
    private static double ShapeEfficiency(int p, double tuning)
    {
        double slope = Expect(p, tuning, 0, p + 2, -2 * (p + 4), p + 6);
        double variance = Expect(p, tuning, 0, 0, 1, -4, 6, -4, 1);
        return slope * slope / (p * (p + 2) * variance);
    }

    /// <summary>The mean of a polynomial in t = (d / c)^2, taken as 0 past t = 1. The coefficients start with the constant.</summary>
    private static double Expect(int columns, double tuning, params ReadOnlySpan<double> coefficients)
    {
        (double sum, double moment, double limit) = (0, 1, tuning * tuning);
        for (int power = 0; power < coefficients.Length; power++)
        {
            sum += coefficients[power] * moment * SpecialFunctions.GammaLowerRegularized((columns / 2.0) + power, limit / 2);
            moment *= (columns + (2 * power)) / limit;
        }

        return sum;
    }
}
