using StatGen;

namespace Manual;

internal static partial class Jackknives
{
    public static void Run()
    {
        (double[] sunspots, double[] returns) = (SampleData.Sunspots, SampleData.DaxReturns);

        JackknifeResult lag1 = BuiltIn.Autocorrelation(1).Jackknife(sunspots, Deletion.MovingBlock(10));
        Console.WriteLine($"{lag1.CorrectedEstimate} +- {lag1.StandardError}");

        SubsampleResult median = BuiltIn.Median.Subsample(returns, Subsamples.Overlapping(60));
        SubsampleResult lowest = BuiltIn.Quantile(0).Subsample(sunspots, Subsamples.Overlapping(12).WithRate(n => n));
        Console.WriteLine($"{median}\n{lowest}");

        Statistic density = SpectralDensityStatistic(frequency: 2 * Math.PI / 5).WithDimension(40).WithStride(20);
        Console.WriteLine(density.Bootstrap(returns, Scheme.MovingBlock(6, spacing: 2), new() { Seed = 1 }));
        Console.WriteLine(density.Jackknife(returns, Deletion.MovingBlock(6)));
    }

    [Statistic]
    public static double SpectralDensity(Empirical f, double frequency) =>
        f.Mean(x =>
        {
            double cosine = 0,
                sine = 0;
            for (int t = 0; t < x.Length; t++)
            {
                cosine += x[t] * Math.Cos(frequency * t);
                sine += x[t] * Math.Sin(frequency * t);
            }

            return (cosine * cosine + sine * sine) / (2 * Math.PI * x.Length);
        });
}
