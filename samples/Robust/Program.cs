using StatGen;
using StatGen.Robust;
using StatGen.Studies;

// An AR(2) with coefficients 0.5 and 0.3 round a level of 10. One value in twenty is 8 standard deviations too high.
double[] series = RandomProcess.Ar([0.5, 0.3], mean: 10).Simulate(1000, seed: 1, new Outliers { Size = 8, Share = 0.05 });
double median = BuiltIn.Median.Evaluate(series),
    scale = RobustScale.Qn(series);
var options = new ResamplingOptions { Seed = 1 };

Statistic location = Equations.HuberStatistic([median], scale);
BootstrapResult solved = location.Bootstrap(series, options); // solves every resample
BootstrapResult fast = location.FastRobustBootstrap(series, options); // solves no resample
Console.WriteLine($"{BuiltIn.Mean.Bootstrap(series, options)}\n{solved}\n{fast}\n");

double[] standardised = [.. series.Select(value => (value - median) / scale)];
Console.WriteLine(Equations.GmAr2Statistic([0, 0, 0]).FastRobustBootstrap(standardised, options));
Console.WriteLine(
    $"Yule-Walker gives {string.Join(" and ", StatGen.Models.ArModel.Fit(series, 2).Coefficients.Select(phi => $"{phi:0.000}"))}."
);

internal static partial class Equations
{
    [Statistic]
    public static void Huber(Window x, ReadOnlySpan<double> theta, Span<double> psi, double scale) =>
        psi[0] = Math.Clamp((x[0] - theta[0]) / scale, -1.345, 1.345);

    // A GM-estimator of Mallows' kind: the residual is bounded, and outlying lags lose their weight.
    [Statistic(Dimension = 3, Outputs = 3)]
    public static void GmAr2(Window x, ReadOnlySpan<double> theta, Span<double> psi)
    {
        double residual = x[2] - theta[0] - theta[1] * x[1] - theta[2] * x[0];
        double weight = Math.Pow(Math.Max(0, 1 - (x[1] * x[1] + x[0] * x[0]) / 25), 2);
        psi[0] = weight * Math.Clamp(residual, -0.8, 0.8);
        psi[1] = psi[0] * x[1];
        psi[2] = psi[0] * x[0];
    }
}
