using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;
using MathNet.Numerics.RootFinding;

namespace StatGen;

/// <summary>Tukey's bisquare. With t = min((u / c)^2, 1), rho = 1 - (1 - t)^3 and psi = u (1 - t)^2, which is rho' c^2 / 6.</summary>
internal readonly record struct Bisquare(double Tuning)
{
    /// <summary>The mean of rho is 1/2 at the standard normal, so that its scale is consistent and survives 50% outliers.</summary>
    public static Bisquare HalfBreakdown => new(1.54764);

    /// <summary>The one whose M-estimator has this efficiency at the normal. For 95% it has the constant of R's <c>lmrob</c>.</summary>
    public static Bisquare WithEfficiency(double efficiency) =>
        new(efficiency == 0.95 ? 4.685061 : Brent.FindRoot(tuning => new Bisquare(tuning).Efficiency() - efficiency, 1, 20, 1e-12));

    public static double CheckEfficiency(double value) =>
        value is >= 0.3 and <= 0.999 ? value : throw Guard.Error("Efficiency", $"Efficiency must be from 0.3 to 0.999, but is {value}.");

    public double Rho(double u)
    {
        double t = Share(u);
        return t * (3 + (t * (t - 3)));
    }

    /// <summary>psi(u) / u.</summary>
    public double Weight(double u) => (1 - Share(u)) * (1 - Share(u));

    /// <summary>psi'(u).</summary>
    public double Slope(double u) => (1 - Share(u)) * (1 - (5 * Share(u)));

    /// <summary>The sums of rho(u) and of rho'(u) u, for u = residual / scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Rho, double Moment) Sums(ReadOnlySpan<double> residuals, double scale)
    {
        ReadOnlySpan<Vector256<double>> vectors = MemoryMarshal.Cast<double, Vector256<double>>(residuals);
        Vector256<double> factor = Vector256.Create(1 / (Tuning * scale)),
            three = Vector256.Create(3.0);
        Vector256<double> last = Tail(residuals),
            rho = default,
            moment = default;
        for (int i = 0; i <= vectors.Length; i++)
        {
            Vector256<double> t = Share((i < vectors.Length ? vectors[i] : last) * factor),
                rest = Vector256<double>.One - t;
            rho += t * (three + (t * (t - three)));
            moment += t * (rest * rest);
        }

        return (rho[0] + rho[1] + (rho[2] + rho[3]), 6 * (moment[0] + moment[1] + (moment[2] + moment[3])));
    }

    /// <summary>Writes <see cref="Weight"/> and <see cref="Slope"/> of each residual / scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Weigh(ReadOnlySpan<double> residuals, double scale, Span<double> weights, Span<double> slopes)
    {
        ReadOnlySpan<Vector256<double>> vectors = MemoryMarshal.Cast<double, Vector256<double>>(residuals);
        Span<Vector256<double>> weightVectors = MemoryMarshal.Cast<double, Vector256<double>>(weights);
        Span<Vector256<double>> slopeVectors = MemoryMarshal.Cast<double, Vector256<double>>(slopes);
        Vector256<double> factor = Vector256.Create(1 / (Tuning * scale));
        for (int i = 0; i < vectors.Length; i++)
        {
            Vector256<double> t = Share(vectors[i] * factor),
                rest = Vector256<double>.One - t;
            weightVectors[i] = rest * rest;
            slopeVectors[i] = rest * (Vector256<double>.One - (5 * t));
        }

        for (int i = 4 * vectors.Length; i < residuals.Length; i++)
        {
            weights[i] = Weight(residuals[i] / scale);
            slopes[i] = Slope(residuals[i] / scale);
        }
    }

    /// <summary>The values that fill no vector, and then zeros, which add nothing to a sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Tail(ReadOnlySpan<double> values)
    {
        int left = values.Length % 4;
        return Vector256.Create(left > 0 ? values[^1] : 0, left > 1 ? values[^2] : 0, left > 2 ? values[^3] : 0, 0);
    }

    private static Vector256<double> Share(Vector256<double> ratio) => Vector256.MinNative(ratio * ratio, Vector256<double>.One);

    private double Share(double u) => Math.Min(u / Tuning * (u / Tuning), 1);

    /// <summary>E[psi']^2 / E[psi^2].</summary>
    private double Efficiency()
    {
        Bisquare loss = this;
        return Math.Pow(Expect(Slope), 2) / Expect(u => Math.Pow(u * loss.Weight(u), 2));

        double Expect(Func<double, double> even) => 2 * GaussLegendreRule.Integrate(u => even(u) * Normal.PDF(0, 1, u), 0, loss.Tuning, 64);
    }
}
