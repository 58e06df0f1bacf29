namespace StatGen;

/// <summary>The Yule-Walker equations of every order up to p, in O(p^2) steps (Durbin, 1960) and without allocating.</summary>
internal static class DurbinLevinson
{
    /// <summary>
    /// Solves up to the order p = coefficients.Length, and returns the order reached. That is below p only where the
    /// autocovariances are not positive definite, as robust ones can be. The coefficients are then those of the order
    /// reached, followed by zeros, and later partial autocorrelations and variances are NaN.
    /// </summary>
    /// <param name="autocovariances">Lags 0 to p at least. Autocorrelations serve too.</param>
    /// <param name="coefficients">Receives those of lags 1 to p.</param>
    /// <param name="partials">Empty, or receives p + 1 partial autocorrelations; the index is the lag, and lag 0 has 1.</param>
    /// <param name="variances">Empty, or receives p + 1 innovation variances; the index is the order.</param>
    /// <param name="cancellation">Is checked before each order.</param>
    public static int Solve(
        ReadOnlySpan<double> autocovariances,
        Span<double> coefficients,
        Span<double> partials = default,
        Span<double> variances = default,
        CancellationToken cancellation = default
    )
    {
        coefficients.Clear();
        partials.Fill(double.NaN);
        variances.Fill(double.NaN);
        double variance = autocovariances[0],
            partial = 1;
        for (int order = 0; ; order++)
        {
            cancellation.ThrowIfCancellationRequested();
            Record(partials, order, partial);
            Record(variances, order, variance);
            if (order == coefficients.Length || !(variance > 0))
            {
                return order;
            }

            double unexplained = autocovariances[order + 1];
            for (int j = 0; j < order; j++)
            {
                unexplained -= coefficients[j] * autocovariances[order - j];
            }

            partial = unexplained / variance;
            if (!(Math.Abs(partial) < 1))
            {
                return order;
            }

            Extend(coefficients[..(order + 1)], partial);
            variance *= (1 - partial) * (1 + partial);
        }
    }

    /// <summary>Turns the coefficients of one order, in all places but the last, into those of the next.</summary>
    public static void Extend(Span<double> coefficients, double partial)
    {
        for (int low = 0, high = coefficients.Length - 2; low <= high; low++, high--)
        {
            (coefficients[low], coefficients[high]) = (
                coefficients[low] - (partial * coefficients[high]),
                coefficients[high] - (partial * coefficients[low])
            );
        }

        coefficients[^1] = partial;
    }

    private static void Record(Span<double> values, int order, double value)
    {
        if (!values.IsEmpty)
        {
            values[order] = value;
        }
    }
}
