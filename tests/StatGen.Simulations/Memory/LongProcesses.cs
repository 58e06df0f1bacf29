using System.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace StatGen.Simulations;

/// <summary>Gaussian series with long memory, mean 0 and variance 1. They are exact, by embedding their covariances in a circle.</summary>
internal static class LongProcesses
{
    /// <summary>The changes of fractional Brownian motion, whose Hurst exponent is d + 1/2.</summary>
    public static Func<Random, double[]> FractionalNoise(double d, int length) =>
        Gaussian(length, lag =>
            (Math.Pow(lag + 1, (2 * d) + 1) - (2 * Math.Pow(lag, (2 * d) + 1)) + Math.Pow(Math.Abs(lag - 1), (2 * d) + 1)) / 2
        );

    /// <summary>ARFIMA(1, d, 0).</summary>
    public static Func<Random, double[]> Arfima(double phi, double d, int length)
    {
        const int Reach = 200;
        double[] plain = new double[(2 * length) + Reach + 1];
        plain[0] = 1;
        for (int lag = 1; lag < plain.Length; lag++)
        {
            plain[lag] = plain[lag - 1] * (lag - 1 + d) / (lag - d);
        }

        double variance = Covariance(0);
        return Gaussian(length, lag => Covariance(lag) / variance);

        double Covariance(int lag) =>
            Enumerable.Range(-Reach, (2 * Reach) + 1).Sum(shift => Math.Pow(phi, Math.Abs(shift)) * plain[Math.Abs(lag + shift)]);
    }

    private static Func<Random, double[]> Gaussian(int length, Func<int, double> correlation)
    {
        int size = 2 * (int)BitOperations.RoundUpToPowerOf2((uint)length);
        Complex[] spectrum = [.. Enumerable.Range(0, size).Select(lag => (Complex)correlation(Math.Min(lag, size - lag)))];
        Fourier.Forward(spectrum, FourierOptions.NoScaling);
        double[] deviations = Array.ConvertAll(spectrum, term => Math.Sqrt(term.Real / size));
        return random =>
        {
            Complex[] terms = Array.ConvertAll(deviations, each => each * new Complex(HardProcesses.Z(random), HardProcesses.Z(random)));
            Fourier.Forward(terms, FourierOptions.NoScaling);
            return [.. terms.Take(length).Select(term => term.Real)];
        };
    }
}
