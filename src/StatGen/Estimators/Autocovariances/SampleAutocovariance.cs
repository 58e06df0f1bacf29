using System.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace StatGen;

/// <summary>The sum of (x[t] - mean)(x[t + lag] - mean), divided by n, as R's <c>acf</c>. Lags must be below n.</summary>
internal static class SampleAutocovariance
{
    /// <summary>About where two transforms become cheaper than one vectorised pass a lag.</summary>
    private const int MostDirectLags = 2048;

    public static double At(ReadOnlySpan<double> x, int lag)
    {
        double mean = Reductions.Mean(x);
        return Reductions.CrossProducts(x[lag..], mean, x, mean) / x.Length;
    }

    /// <summary>NaN for a constant series.</summary>
    public static double CorrelationAt(ReadOnlySpan<double> x, int lag)
    {
        using var scratch = new Scratch<double>(x.Length);
        Span<double> centred = scratch.Span;
        Magnitude.Standardize(x, Reductions.Mean(x), centred);
        return Reductions.Dot(centred[lag..], centred) / Reductions.Dot(centred, centred);
    }

    /// <summary>Fills in the autocovariances; the index is the lag. Allocates only for thousands of lags.</summary>
    public static void Fill(ReadOnlySpan<double> x, Span<double> autocovariances, CancellationToken cancellation = default)
    {
        double unit = CentredProducts(x, autocovariances, cancellation);
        foreach (ref double value in autocovariances)
        {
            value = value / x.Length * unit * unit;
        }
    }

    /// <summary>Fills in the autocorrelations, which are NaN for a constant series; the index is the lag.</summary>
    public static void FillCorrelations(ReadOnlySpan<double> x, Span<double> autocorrelations, CancellationToken cancellation = default)
    {
        CentredProducts(x, autocorrelations, cancellation);
        double squares = autocorrelations[0];
        foreach (ref double value in autocorrelations)
        {
            value /= squares;
        }
    }

    /// <summary>Fills in the sums of x[t] x[t + lag].</summary>
    public static void LaggedProducts(ReadOnlySpan<double> x, Span<double> sums, CancellationToken cancellation = default)
    {
        if (sums.Length > MostDirectLags)
        {
            LaggedProductsByTransform(x, sums, cancellation);
            return;
        }

        for (int lag = 0; lag < sums.Length; lag++)
        {
            cancellation.ThrowIfCancellationRequested();
            sums[lag] = Reductions.Dot(x[lag..], x);
        }
    }

    private static double CentredProducts(ReadOnlySpan<double> x, Span<double> sums, CancellationToken cancellation)
    {
        using var centred = new Scratch<double>(x.Length);
        double unit = Magnitude.Standardize(x, Reductions.Mean(x), centred.Span);
        LaggedProducts(centred.Span, sums, cancellation);
        return unit;
    }

    private static void LaggedProductsByTransform(ReadOnlySpan<double> x, Span<double> sums, CancellationToken cancellation)
    {
        // The zeros at the end keep the wanted lags from wrapping round.
        var spectrum = new Complex[BitOperations.RoundUpToPowerOf2((uint)(x.Length + sums.Length))];
        for (int t = 0; t < x.Length; t++)
        {
            spectrum[t] = x[t];
        }

        Fourier.Forward(spectrum, FourierOptions.AsymmetricScaling);
        foreach (ref Complex term in spectrum.AsSpan())
        {
            term = (term.Real * term.Real) + (term.Imaginary * term.Imaginary);
        }

        cancellation.ThrowIfCancellationRequested();
        Fourier.Inverse(spectrum, FourierOptions.AsymmetricScaling);
        for (int lag = 0; lag < sums.Length; lag++)
        {
            sums[lag] = spectrum[lag].Real;
        }
    }
}
