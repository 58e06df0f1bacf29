using System.Numerics.Tensors;

namespace StatGen.Models;

/// <summary>Facts about the recursion x[t] = phi[0] x[t - 1] + ... + phi[p - 1] x[t - p] + e[t].</summary>
internal static class LagPolynomial
{
    private const int Bisections = 50;

    /// <summary>A root this near the unit circle is on it, but for rounding.</summary>
    public const double StationaryRadius = 1 - 1e-10;

    /// <summary>The factor by which a shock's effect shrinks or grows in a step, in the long run: the largest inverse root.</summary>
    public static double Radius(ReadOnlySpan<double> phi)
    {
        if (!phi.ContainsAnyExcept(0.0))
        {
            return 0;
        }

        double[] scratch = new double[phi.Length];
        double low = 0,
            high = 1 + Reductions.SumOfMagnitudes(phi);
        for (int i = 0; i < Bisections; i++)
        {
            double middle = (low + high) / 2;
            (low, high) = RootsLieWithin(phi, middle, scratch) ? (low, middle) : (middle, high);
        }

        return high;
    }

    /// <summary>
    /// Partial autocorrelations within (-1, 1) give every stationary recursion, and no other (Barndorff-Nielsen and Schou, 1973).
    /// </summary>
    public static void FromPartials(ReadOnlySpan<double> partials, Span<double> phi)
    {
        for (int order = 1; order <= partials.Length; order++)
        {
            DurbinLevinson.Extend(phi[..order], partials[order - 1]);
        }
    }

    /// <summary>The recursion whose polynomial is the product of two. The lags of the second are multiples of a spacing.</summary>
    public static void Multiply(ReadOnlySpan<double> first, ReadOnlySpan<double> second, int spacing, Span<double> product)
    {
        product.Clear();
        first.CopyTo(product);
        for (int j = 0; j < second.Length; j++)
        {
            int lag = (j + 1) * spacing;
            product[lag - 1] += second[j];
            for (int i = 0; i < first.Length; i++)
            {
                product[lag + i] -= first[i] * second[j];
            }
        }
    }

    /// <summary>The autocovariances under unit shocks, by lag: the Durbin-Levinson recursion, run backwards.</summary>
    /// <param name="partials">The partial autocorrelations.</param>
    /// <param name="gamma">Receives at least one.</param>
    /// <param name="phi">Room for a coefficient for each partial autocorrelation.</param>
    public static void Autocovariances(ReadOnlySpan<double> partials, Span<double> gamma, Span<double> phi)
    {
        double unexplained = 1;
        foreach (double partial in partials)
        {
            unexplained = unexplained * (1 - partial) * (1 + partial);
        }

        gamma[0] = 1 / unexplained;
        for (int lag = 1; lag < gamma.Length; lag++)
        {
            int order = Math.Min(lag, partials.Length);
            if (lag == order)
            {
                DurbinLevinson.Extend(phi[..order], partials[order - 1]);
            }

            gamma[lag] = Predict(phi[..order], gamma[..lag]);
        }
    }

    /// <summary>Turns coefficients into partial autocorrelations in place. False if they are not stationary.</summary>
    public static bool TryToPartials(Span<double> phi)
    {
        for (int last = phi.Length - 1; last >= 0; last--)
        {
            double partial = phi[last],
                kept = (1 - partial) * (1 + partial);
            if (!(kept > 0))
            {
                return false;
            }

            for (int low = 0, high = last - 1; low <= high; low++, high--)
            {
                (phi[low], phi[high]) = ((phi[low] + (partial * phi[high])) / kept, (phi[high] + (partial * phi[low])) / kept);
            }
        }

        return true;
    }

    /// <summary>The next value without its shock, after a past that ends with the latest value.</summary>
    public static double Predict(ReadOnlySpan<double> phi, ReadOnlySpan<double> past)
    {
        double prediction = 0;
        for (int lag = 1; lag <= phi.Length; lag++)
        {
            prediction += phi[lag - 1] * past[^lag];
        }

        return prediction;
    }

    /// <summary>Runs the recursion in place, step by step. From the first row on, x holds the shocks on entry.</summary>
    public static void Recurse(ReadOnlySpan<double> phi, Span<double> x, int first)
    {
        for (int t = first; t < x.Length; t++)
        {
            x[t] += Predict(phi[..Math.Min(t, phi.Length)], x[..t]);
        }
    }

    /// <summary>The shocks that would have made x, for the rows from p on.</summary>
    public static void Residuals(
        ReadOnlySpan<double> phi,
        ReadOnlySpan<double> x,
        Span<double> residuals,
        CancellationToken cancellation = default
    )
    {
        x[phi.Length..].CopyTo(residuals);
        for (int lag = 1; lag <= phi.Length; lag++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (phi[lag - 1] != 0)
            {
                TensorPrimitives.MultiplyAdd(x.Slice(phi.Length - lag, residuals.Length), -phi[lag - 1], residuals, residuals);
            }
        }
    }

    private static bool RootsLieWithin(ReadOnlySpan<double> phi, double radius, Span<double> scratch)
    {
        double power = 1;
        for (int j = 0; j < phi.Length; j++)
        {
            power *= radius;
            scratch[j] = phi[j] == 0 ? 0 : phi[j] / power;
        }

        return TryToPartials(scratch);
    }
}
