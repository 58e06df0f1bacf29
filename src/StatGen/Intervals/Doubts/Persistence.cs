using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace StatGen;

/// <summary>
/// Dependence that is weak but long, as of regimes and of clustered volatility. No single autocorrelation shows it, so the series is
/// regressed on a fading sum of its own past. That is a fit of ARMA(1, 1), whose autocorrelation at lag k is First Decay^(k - 1).
/// </summary>
/// <param name="Evidence">The t ratio of that regression.</param>
/// <param name="PlainEvidence">The same for the last value alone, which a short autoregression would explain.</param>
/// <param name="First">The autocorrelation at lag 1.</param>
/// <param name="Decay">The share of it that each further lag keeps.</param>
internal sealed record Persistence(double Evidence, double PlainEvidence, double First, double Decay)
{
    /// <summary>Values are cut back to this many standard deviations, or one spike would hide the dependence of the rest.</summary>
    private const double Clip = 2.5;

    /// <summary>A series cannot show dependence that fades fewer times than this within it.</summary>
    private const double LeastSpans = 4;

    /// <summary>The share of the sum that is kept from one row to the next. The one that fits best is taken.</summary>
    private static readonly Vector256<double> Memories = Vector256.Create(0.6, 0.8, 0.9, 0.95);

    /// <summary>Takes a series with mean 0 and variance 1.</summary>
    public static Persistence Of(ReadOnlySpan<double> standard)
    {
        int n = standard.Length;
        using var scratch = new Scratch<double>(n);
        Span<double> x = scratch.Span;
        TensorPrimitives.Clamp(standard, -Clip, Clip, x);
        TensorPrimitives.Subtract(x, Reductions.Mean(x), x);
        double variance = Reductions.Dot(x, x) / n;
        double plainEvidence = Reductions.Dot(x[1..], x) / variance / Math.Sqrt(n);
        (Vector256<double> products, Vector256<double> squares) = WithThePast(x);

        var best = new Persistence(0, plainEvidence, 0, 0);
        for (int i = 0; i < Vector256<double>.Count; i++)
        {
            // Taking out the mean takes about one variance from the products at each lag.
            double memory = Memories[i];
            double product = products[i] + (variance / (1 - memory));
            double evidence = product / Math.Sqrt(squares[i] * variance);
            if (evidence > best.Evidence)
            {
                double decay = Math.Min(memory + (product / squares[i]), Math.Max(0, 1 - (LeastSpans / n)));
                double first = (decay - memory) * (1 - (decay * memory)) / (1 + (memory * memory) - (2 * decay * memory));
                best = new(evidence, plainEvidence, Math.Max(0, first), decay);
            }
        }

        return best;
    }

    /// <summary>
    /// Whether it stands out, and a short autoregression explains less. A skewed series takes weaker evidence, since it shows so little.
    /// </summary>
    public bool IsPlain(double skewness)
    {
        double lopsidedness = Math.Clamp(Math.Abs(skewness) - 1, 0, 1);
        return Evidence > double.Lerp(2, 0.5, lopsidedness) && (lopsidedness > 0 || Evidence > PlainEvidence);
    }

    /// <summary>The variance of the mean of n values, over that of independent ones.</summary>
    public double Inflation(int n)
    {
        const double Negligible = 1e-5;
        (double inflation, double correlation) = (1, First);
        for (int lag = 1; lag < n && correlation > Negligible; lag++, correlation *= Decay)
        {
            inflation += 2 * correlation * (1 - ((double)lag / n));
        }

        return inflation;
    }

    /// <summary>For each memory, the products of the values with the sum of their past, and the squares of that sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Vector256<double> Products, Vector256<double> Squares) WithThePast(ReadOnlySpan<double> x)
    {
        Vector256<double> memories = Memories,
            past = default,
            products = default,
            squares = default;
        foreach (double value in x)
        {
            products += past * value;
            squares += past * past;
            past = (memories * past) + Vector256.Create(value);
        }

        return (products, squares);
    }
}
