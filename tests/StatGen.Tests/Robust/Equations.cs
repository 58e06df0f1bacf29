namespace StatGen.Tests;

/// <summary>Estimating equations for the tests.</summary>
internal static partial class Equations
{
    public const double Huber = 1.345;

    [Statistic]
    public static void Mean(Window x, ReadOnlySpan<double> theta, Span<double> psi) => psi[0] = x[0] - theta[0];

    [Statistic]
    public static void HuberLocation(Window x, ReadOnlySpan<double> theta, Span<double> psi, double scale) =>
        psi[0] = Math.Clamp((x[0] - theta[0]) / scale, -Huber, Huber);

    /// <summary>Huber's proposal 2: a location and its scale together.</summary>
    [Statistic(Outputs = 2)]
    public static void LocationAndScale(Window x, ReadOnlySpan<double> theta, Span<double> psi)
    {
        psi[0] = theta[1] > 0 ? Math.Clamp((x[0] - theta[0]) / theta[1], -Huber, Huber) : double.NaN;
        psi[1] = (psi[0] * psi[0]) - 0.71;
    }

    /// <summary>A Mallows GM-estimator of an intercept and two lags.</summary>
    [Statistic(Dimension = 3, Outputs = 3)]
    public static void GmAr2(Window x, ReadOnlySpan<double> theta, Span<double> psi, double centre, double scale)
    {
        double residual = (x[2] - theta[0] - (theta[1] * x[1]) - (theta[2] * x[0])) / scale;
        psi[0] = GmWeight(x[1] - centre, x[0] - centre, scale) * Math.Clamp(residual, -Huber, Huber);
        psi[1] = psi[0] * (x[1] - centre);
        psi[2] = psi[0] * (x[0] - centre);
    }

    public static double GmWeight(double lag1, double lag2, double scale) => Math.Min(1, 4 * scale / double.Hypot(lag1, lag2));

    [Statistic]
    public static void LogOfMean(Window x, ReadOnlySpan<double> theta, Span<double> psi) => psi[0] = x[0] - Math.Exp(theta[0]);

    [Statistic]
    public static void Rate(Window x, ReadOnlySpan<double> theta, Span<double> psi) => psi[0] = (1 / theta[0]) - x[0];

    [Statistic]
    public static void RootOfMean(Window x, ReadOnlySpan<double> theta, Span<double> psi) => psi[0] = x[0] - (theta[0] * theta[0]);

    [Statistic(Outputs = 2)]
    public static void OnlyTheSum(Window x, ReadOnlySpan<double> theta, Span<double> psi)
    {
        psi[0] = x[0] - theta[0] - theta[1];
        psi[1] = x[0] * psi[0];
    }

    [Statistic(Outputs = 2)]
    public static void IdleUnknown(Window x, ReadOnlySpan<double> theta, Span<double> psi) => psi[0] = x[0] - theta[0];
}
