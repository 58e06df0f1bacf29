using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace StatGen;

/// <summary>One guess at how the variance of a series is spread over its slowest <see cref="Cosines"/>, up to a factor.</summary>
internal sealed class SpectrumShape
{
    /// <summary>The prior weight of a shape with nothing added to it, which is the usual case. Another has 1.</summary>
    private const double Bare = 2;

    private static readonly ConcurrentDictionary<(int Count, int Spacing), Families> Known = [];

    /// <param name="slow">The variance of each cosine in the part of the series that has the shape.</param>
    /// <param name="ofMean">n times the variance of that part's mean.</param>
    /// <param name="noise">The variance of independent noise beside it.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SpectrumShape(double[] slow, double ofMean, double noise)
    {
        (Precisions, OfMean) = (new double[slow.Length], ofMean + noise);

        // A product of sixteen cannot leave the range of a double, and spares most of the logarithms.
        double product = 1;
        for (int j = 0; j < slow.Length; j++)
        {
            product *= Precisions[j] = 1 / (slow[j] + noise);
            if (j % 16 == 15 || j == slow.Length - 1)
            {
                (LogDeterminant, product) = (LogDeterminant - Math.Log(product), 1);
            }
        }
    }

    /// <summary>One over the variance of each cosine.</summary>
    public double[] Precisions { get; }

    public double LogDeterminant { get; }

    /// <summary>n times the variance of the series' mean.</summary>
    public double OfMean { get; }

    /// <summary>That over the variance of the slowest cosine: how far the shape reaches past what the series can show.</summary>
    public double Reach => OfMean * Precisions[0];

    /// <summary>The memory d: 0 where the spectrum levels off, and a half or more where the series has no level.</summary>
    public double Memory { get; private init; }

    /// <summary>Its weight beside the others of its family, before the data is seen.</summary>
    public double Prior { get; private init; } = 1;

    /// <param name="count">The number of cosines.</param>
    /// <param name="spacing">About the values in a half wave of the fastest.</param>
    public static Families For(int count, int spacing) => Known.GetOrAdd((count, spacing), _ =>
        {
            // In radians over the whole series, as the difference of two neighbours sees them.
            (double[] frequencies, int rows) = (new double[count], spacing * count);
            for (int j = 1; j <= count; j++)
            {
                frequencies[j - 1] = 2 * rows * Math.Sin(Math.PI * j / (2 * rows));
            }

            return new([.. Fading(frequencies)], [.. Lasting(frequencies)], [.. Wandering(frequencies)]);
        });

    /// <summary>Independence has half the weight. The rest is on autoregressions of every speed: bare, smoothed and under noise.</summary>
    private static List<SpectrumShape> Fading(double[] frequencies)
    {
        int count = frequencies.Length;
        List<SpectrumShape> shapes = [];
        for (double rate = 4; rate < 8 * count; rate *= 2)
        {
            double[] slow = Autoregression(frequencies, rate);
            shapes.Add(new(slow, ofMean: double.NaN, noise: 0) { Prior = Bare });
            shapes.Add(new(Autoregression(frequencies, Constants.Sqrt2 * rate), ofMean: double.NaN, noise: 0) { Prior = Bare });
            shapes.Add(new(Smoothed(slow, frequencies), ofMean: double.NaN, noise: 0));
            foreach (double noise in (ReadOnlySpan<double>)[0.003, 0.02, 0.08, 0.2, 0.5, 1.2])
            {
                shapes.Add(new(slow, ofMean: double.NaN, noise));
            }
        }

        shapes.Add(new(new double[count], ofMean: 0, noise: 1) { Prior = shapes.Sum(shape => shape.Prior) });
        return shapes;
    }

    /// <summary>Powers of the frequency: bare, under noise, and smoothed by a quick autoregression.</summary>
    private static List<SpectrumShape> Lasting(double[] frequencies)
    {
        int count = frequencies.Length;
        List<SpectrumShape> shapes = [];
        foreach (double d in (ReadOnlySpan<double>)[0.1, 0.175, 0.25, 0.325, 0.4, 0.48])
        {
            double[] power = Power(frequencies, d);
            double ofMean = SpecialFunctions.Gamma(1 - (2 * d)) * Math.Sin(Math.PI * d) / (Math.PI * d * (1 + (2 * d)));
            shapes.Add(new(power, ofMean, noise: 0) { Memory = d, Prior = Bare });
            shapes.Add(new(power, ofMean, noise: power[count / 2]) { Memory = d });
            shapes.Add(new(power, ofMean, noise: power[count / 16]) { Memory = d });
            shapes.Add(new(Smoothed(power, frequencies), ofMean, noise: 0) { Memory = d });
        }

        return shapes;
    }

    /// <summary>A random walk, whose spectrum is also that of a shift in the level, and a shape halfway to long memory.</summary>
    private static List<SpectrumShape> Wandering(double[] frequencies)
    {
        List<SpectrumShape> shapes = [];
        foreach (double d in (ReadOnlySpan<double>)[0.7, 1])
        {
            double[] power = Power(frequencies, d);
            shapes.Add(new(power, ofMean: double.NaN, noise: 0) { Memory = d });
            for (int crossing = power.Length; crossing >= 3; crossing /= 2)
            {
                shapes.Add(new(power, ofMean: double.NaN, noise: power[crossing - 1]) { Memory = d });
            }
        }

        return shapes;
    }

    /// <summary>Its correlation falls to exp(-rate) over the whole series. The second factor allows for the series' ends.</summary>
    private static double[] Autoregression(double[] frequencies, double rate)
    {
        double[] variances = new double[frequencies.Length];
        for (int j = 0; j < variances.Length; j++)
        {
            double rise = (rate * rate) + (frequencies[j] * frequencies[j]);
            variances[j] = rate * rate / rise * (1 - (2 * rate / rise));
        }

        return variances;
    }

    /// <summary>As after a further, quick autoregression.</summary>
    private static double[] Smoothed(double[] variances, double[] frequencies) =>
        [.. variances.Zip(frequencies, (variance, frequency) => variance / (1 + Math.Pow(frequency / (2 * variances.Length), 2)))];

    private static double[] Power(double[] frequencies, double d) =>
        Array.ConvertAll(frequencies, frequency => Math.Pow(frequency, -2 * d));

    /// <param name="Fading">Short memory.</param>
    /// <param name="Lasting">Long memory.</param>
    /// <param name="Wandering">No level to return to.</param>
    public sealed record Families(SpectrumShape[] Fading, SpectrumShape[] Lasting, SpectrumShape[] Wandering);
}
