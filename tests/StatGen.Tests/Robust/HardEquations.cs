using MathNet.Numerics;

namespace StatGen.Tests;

/// <summary>Equations on which Newton's method alone often loses its way. The simulations share them.</summary>
internal static partial class HardEquations
{
    /// <summary>The bisquare's constant for 50% breakdown in three columns.</summary>
    public const double Cutoff = 3.452881651;

    /// <summary>The score of the generalised extreme-value distribution, in its location, scale and shape.</summary>
    [Statistic(Outputs = 3)]
    public static void ExtremeValue(Window x, ReadOnlySpan<double> theta, Span<double> psi)
    {
        double scale = theta[1] > 0 ? theta[1] : double.NaN,
            shape = theta[2],
            z = (x[0] - theta[0]) / scale,
            t = 1 + (shape * z),
            tail = Math.Exp(-Math.Log(t) / shape);
        psi[0] = (1 + shape - tail) / (scale * t);
        psi[1] = (z * psi[0]) - (1 / scale);
        psi[2] = ((1 - tail) * Math.Log(t) / (shape * shape)) - (z * scale * psi[0] / shape);
    }

    /// <summary>The same, but a value that the distribution cannot take counts for nothing, so psi jumps there.</summary>
    [Statistic(Outputs = 3)]
    public static void ExtremeOrZero(Window x, ReadOnlySpan<double> theta, Span<double> psi)
    {
        ExtremeValue(x, theta, psi);
        if (double.IsNaN(psi[0]))
        {
            psi.Clear();
        }
    }

    /// <summary>An S-estimator of three columns: their location, and then their scatter's lower triangle by rows.</summary>
    [Statistic(Columns = 3, Outputs = 9)]
    public static void Scatter(Window x, ReadOnlySpan<double> theta, Span<double> psi)
    {
        double a = x[0, 0] - theta[0],
            b = x[0, 1] - theta[1],
            c = x[0, 2] - theta[2];

        // The distance comes from Cholesky's factor, and is NaN where the scatter is not positive definite.
        double l11 = Math.Sqrt(theta[3]),
            l21 = theta[4] / l11,
            l31 = theta[6] / l11,
            l22 = Math.Sqrt(theta[5] - (l21 * l21)),
            l32 = (theta[7] - (l31 * l21)) / l22,
            l33 = Math.Sqrt(theta[8] - (l31 * l31) - (l32 * l32));
        double z1 = a / l11,
            z2 = (b - (l21 * z1)) / l22,
            z3 = (c - (l31 * z1) - (l32 * z2)) / l33,
            squared = (z1 * z1) + (z2 * z2) + (z3 * z3);
        double inside = 1 - Math.Min(1, squared / (Cutoff * Cutoff)),
            weight = inside * inside,
            share = (weight * squared) - (Cutoff * Cutoff / 6 * (0.5 - (weight * inside)));
        psi[0] = weight * a;
        psi[1] = weight * b;
        psi[2] = weight * c;
        psi[3] = (3 * weight * a * a) - (share * theta[3]);
        psi[4] = (3 * weight * b * a) - (share * theta[4]);
        psi[5] = (3 * weight * b * b) - (share * theta[5]);
        psi[6] = (3 * weight * c * a) - (share * theta[6]);
        psi[7] = (3 * weight * c * b) - (share * theta[7]);
        psi[8] = (3 * weight * c * c) - (share * theta[8]);
    }

    /// <summary>The score of Gumbel's distribution, in its location and scale.</summary>
    [Statistic(Outputs = 2)]
    public static void Gumbel(Window x, ReadOnlySpan<double> theta, Span<double> psi)
    {
        double z = theta[1] > 0 ? (x[0] - theta[0]) / theta[1] : double.NaN;
        psi[0] = (1 - Math.Exp(-z)) / theta[1];
        psi[1] = (z * psi[0]) - (1 / theta[1]);
    }

    /// <summary>The score of Student's t, in its location, scale and degrees of freedom.</summary>
    [Statistic(Outputs = 3)]
    public static void Student(Window x, ReadOnlySpan<double> theta, Span<double> psi)
    {
        double z = theta[1] > 0 && theta[2] > 0 ? (x[0] - theta[0]) / theta[1] : double.NaN,
            freedom = Math.Abs(theta[2]),
            weight = (freedom + 1) / (freedom + (z * z));
        double digammas = SpecialFunctions.DiGamma((freedom + 1) / 2) - SpecialFunctions.DiGamma(freedom / 2);
        psi[0] = weight * z / theta[1];
        psi[1] = ((weight * z * z) - 1) / theta[1];
        psi[2] = (digammas - Math.Log(1 + (z * z / freedom)) + (((weight * z * z) - 1) / freedom)) / 2;
    }

    /// <summary>The score of Weibull's distribution, in its scale and shape.</summary>
    [Statistic(Outputs = 2)]
    public static void Weibull(Window x, ReadOnlySpan<double> theta, Span<double> psi)
    {
        double log = theta[1] > 0 ? Math.Log(x[0] / theta[0]) : double.NaN,
            power = Math.Exp(theta[1] * log);
        psi[0] = theta[1] * (power - 1) / theta[0];
        psi[1] = (1 / theta[1]) + (log * (1 - power));
    }

    /// <summary>The score of the generalised Pareto distribution, in its scale and shape, with its sign turned.</summary>
    [Statistic(Outputs = 2)]
    public static void Pareto(Window x, ReadOnlySpan<double> theta, Span<double> psi)
    {
        double z = theta[0] > 0 ? x[0] / theta[0] : double.NaN,
            pull = (1 + theta[1]) * z / (1 + (theta[1] * z));
        psi[0] = (1 - pull) / theta[0];
        psi[1] = (pull / theta[1]) - (Math.Log(1 + (theta[1] * z)) / (theta[1] * theta[1]));
    }

    /// <summary>A logistic regression of column 1 on column 0.</summary>
    [Statistic(Columns = 2, Outputs = 2)]
    public static void Logit(Window x, ReadOnlySpan<double> theta, Span<double> psi)
    {
        psi[0] = x[0, 1] - (1 / (1 + Math.Exp(-theta[0] - (theta[1] * x[0, 0]))));
        psi[1] = psi[0] * x[0, 0];
    }

    /// <summary>Least squares for a curve a exp(-b x) of column 1 on column 0.</summary>
    [Statistic(Columns = 2, Outputs = 2)]
    public static void Decay(Window x, ReadOnlySpan<double> theta, Span<double> psi)
    {
        double curve = Math.Exp(-theta[1] * x[0, 0]);
        psi[0] = (x[0, 1] - (theta[0] * curve)) * curve;
        psi[1] = -psi[0] * theta[0] * x[0, 0];
    }

    /// <summary>A beta distribution's two shapes from two moments. Neither equation belongs to one of the unknowns.</summary>
    [Statistic(Outputs = 2)]
    public static void BetaMoments(Window x, ReadOnlySpan<double> theta, Span<double> psi)
    {
        double sum = theta[0] > 0 && theta[1] > 0 ? theta[0] + theta[1] : double.NaN;
        psi[0] = x[0] - (theta[0] / sum);
        psi[1] = (x[0] * x[0]) - (theta[0] * (theta[0] + 1) / (sum * (sum + 1)));
    }
}
