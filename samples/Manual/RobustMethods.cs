using StatGen;
using StatGen.Robust;

namespace Manual;

internal static class RobustMethods
{
    public static void Run()
    {
        (double[] market, double[] fund, double[] sunspots) = (SampleData.FtseReturns, SampleData.DaxReturns, SampleData.Sunspots);

        MMRegression fit = MMRegression.Fit(market, fund);
        BootstrapResult beta = fit.FastRobustBootstrap()["x[0]"];
        Console.WriteLine($"{beta.Interval(0.95)}, p = {beta.PValue(1)}");

        double[] correlations = Autocorrelation.FastRobust(sunspots, maxLag: 10); // the index is the lag
        double[] covariances = Autocovariance.Of(sunspots, 10, AutocorrelationEstimator.MaGenton);
        double[] partials = PartialAutocorrelation.Of(sunspots, 3, AutocorrelationEstimator.Trimmed(0.05));
        double[] corrected = Autocorrelation.Jackknifed(sunspots, 1, blockLength: 12);
        Interval lag1 = BuiltIn.FastRobustAutocorrelation(1).Bootstrap(sunspots).Interval(0.95);
        Console.WriteLine($"{correlations[1]} {covariances[1]} {partials[2]} {corrected[1]} {lag1}");
    }
}
