using System.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace StatGen;

/// <summary>
/// Looks for dependence that fades as a power of the lag. Its spectrum goes on rising towards frequency 0, as frequency^(-2 d), where that
/// of an autoregression levels off. The two shapes are compared by Whittle's likelihood on the lowest frequencies.
/// </summary>
internal static class LongMemory
{
    private const int LeastRows = 128;

    /// <summary>A longer series is first summed into this many stretches. A quarter as many frequencies are read.</summary>
    private const int MostBins = 512;

    /// <summary>With a smaller d, blocks lose little.</summary>
    private const double LeastExponent = 0.2;

    /// <summary>By how much the power's log-likelihood must pass that of white noise, and that of the best autoregression.</summary>
    private const double LeadOverNoise = 5;
    private const double LeadOverAutoregression = 1.5;

    private static readonly double[] Exponents = [0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6];

    /// <summary>For each shape, one over its spectrum at frequency 1, 2 and so on.</summary>
    private static readonly Shape[] Powers = [.. Exponents.Select(d => new Shape(frequency => Math.Pow(frequency, 2 * d)))];
    private static readonly Shape[] Autoregressions =
    [
        .. Enumerable.Range(0, 18).Select(step => new Shape(frequency => Math.Pow(2, step) + (frequency * frequency))),
    ];
    private static readonly Shape[] NoisyAutoregressions =
    [
        .. from step in Enumerable.Range(0, 12)
        from height in (double[])[2, 5, 12, 30, 80]
        let corner = Math.Pow(2, step)
        select new Shape(frequency => 1 / (1 + (height * corner / (corner + (frequency * frequency))))),
    ];
    private static readonly Shape Noise = new(_ => 1);

    /// <summary>d, where a power fits plainly better; otherwise null.</summary>
    /// <param name="centred">A series with mean 0.</param>
    /// <param name="isNoisy">Whether it is like the squares of returns, which are an autoregression in noise even with a short
    /// memory.</param>
    public static double? Exponent(ReadOnlySpan<double> centred, bool isNoisy)
    {
        if (centred.Length < LeastRows)
        {
            return null;
        }

        double[] periodogram = Periodogram(centred);
        (double exponent, double fit) = Exponents
            .Zip(Powers, (d, shape) => (d, Fit: shape.LogLikelihood(periodogram)))
            .MaxBy(trial => trial.Fit);
        bool leads = exponent >= LeastExponent && Lead([Noise]) > LeadOverNoise && Lead(Autoregressions) > LeadOverAutoregression;
        return leads && (!isNoisy || Lead(NoisyAutoregressions) > 0) ? exponent : null;

        double Lead(Shape[] rivals) => fit - rivals.Max(shape => shape.LogLikelihood(periodogram));
    }

    private static double[] Periodogram(ReadOnlySpan<double> x)
    {
        int count = Math.Min(MostBins, 1 << BitOperations.Log2((uint)x.Length));
        var bins = new Complex[count];
        for (int bin = 0; bin < count; bin++)
        {
            bins[bin] = Reductions.Sum(x[(int)((long)bin * x.Length / count)..(int)((bin + 1L) * x.Length / count)]);
        }

        Fourier.Forward(bins);
        return [.. bins.Skip(1).Take(count / 4).Select(term => (term * Complex.Conjugate(term)).Real)];
    }

    private sealed class Shape
    {
        private readonly double[] _inverse;
        private readonly double[] _logarithms;

        public Shape(Func<double, double> inverse)
        {
            _inverse = [.. Enumerable.Range(1, MostBins / 4).Select(frequency => inverse(frequency))];
            _logarithms = Array.ConvertAll(_inverse, Math.Log);
        }

        /// <summary>With the height of the spectrum fitted, and up to a constant.</summary>
        public double LogLikelihood(double[] periodogram) =>
            Reductions.Sum(_logarithms.AsSpan(0, periodogram.Length))
            - (periodogram.Length * Math.Log(Reductions.Dot(periodogram, _inverse)));
    }
}
