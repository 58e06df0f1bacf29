namespace StatGen.Models;

/// <summary>
/// The exact Gaussian likelihood of ARMA(p, q), by Ansley's (1979) method: once the AR part is filtered out of the
/// rows from p on, the covariance matrix is banded. The mean and the innovation variance have closed forms, so only
/// the coefficients are left to an optimiser.
/// </summary>
internal sealed class ArmaLikelihood
{
    private readonly double[] _x;
    private readonly double[] _ones;
    private readonly int _band;
    private readonly BandedCholesky _covariance;

    /// <param name="x">The series, roughly centred and scaled.</param>
    /// <param name="p">The AR order.</param>
    /// <param name="q">The MA order.</param>
    public ArmaLikelihood(double[] x, int p, int q)
    {
        (_x, _band) = (x, Math.Max(p - 1, q));
        ModelLimits.RequireRoom(x.Length, _band + 1);
        (Phi, Theta, Residuals, _ones) = (new double[p], new double[q], new double[x.Length], new double[x.Length]);
        _covariance = new BandedCholesky(x.Length, _band);
    }

    /// <summary>This and the other properties describe the point that was evaluated last.</summary>
    public double[] Phi { get; }

    public double[] Theta { get; }

    /// <summary>The one-step prediction errors, each scaled to the innovations' variance.</summary>
    public double[] Residuals { get; }

    public double Mean { get; private set; }

    public double Variance { get; private set; }

    /// <summary>
    /// -2 log likelihood over n, less the constant 1 + log(2 pi); infinite where rounding leaves none. The point holds
    /// atanh of the AR part's partial autocorrelations and asin of the MA part's. So every point is stationary and
    /// none is beyond invertibility, whose edge, where short series often have their maximum, can be reached.
    /// </summary>
    public double Evaluate(ReadOnlySpan<double> point)
    {
        double[] arPartials = [.. point[..Phi.Length].ToArray().Select(Math.Tanh)];
        LagPolynomial.FromPartials(arPartials, Phi);
        LagPolynomial.FromPartials([.. point[Phi.Length..].ToArray().Select(Math.Sin)], Theta);
        foreach (ref double theta in Theta.AsSpan())
        {
            theta = -theta;
        }

        FillCovariance(arPartials);
        if (!_covariance.TryFactor(_x.Length))
        {
            return double.PositiveInfinity;
        }

        FindResiduals();
        double value = Math.Log(Variance) + (_covariance.LogDeterminant(_x.Length) / _x.Length);
        return double.IsFinite(value) ? value : double.PositiveInfinity;
    }

    /// <summary>Autocovariances of the AR part alone under unit shocks: the Durbin-Levinson recursion, run backwards.</summary>
    public static double[] ArAutocovariances(double[] partials, int count)
    {
        double[] gamma = new double[Math.Max(count, 1)],
            phi = new double[partials.Length];
        gamma[0] = 1 / partials.Aggregate(1.0, (product, partial) => product * (1 - partial) * (1 + partial));
        for (int lag = 1; lag < count; lag++)
        {
            int order = Math.Min(lag, partials.Length);
            if (lag == order)
            {
                DurbinLevinson.Extend(phi.AsSpan(0, order), partials[order - 1]);
            }

            gamma[lag] = LagPolynomial.Predict(phi.AsSpan(0, order), gamma.AsSpan(0, lag));
        }

        return gamma;
    }

    private void FillCovariance(double[] arPartials)
    {
        int p = Phi.Length,
            q = Theta.Length;
        double[] ma = [1, .. Theta],
            impulse = [.. ma],
            ar = ArAutocovariances(arPartials, p + q);
        LagPolynomial.Recurse(Phi, impulse, 1);

        // By distance: the covariance of two filtered rows, of a filtered and a raw row, and of two raw rows.
        double[] filtered = new double[_band + 1],
            mixed = new double[_band + 1],
            raw = new double[p];
        for (int distance = 0; distance <= q; distance++)
        {
            filtered[distance] = Reductions.Dot(ma.AsSpan(distance), ma);
            mixed[distance] = Reductions.Dot(ma.AsSpan(distance), impulse);
        }

        for (int distance = 0; distance < p; distance++)
        {
            for (int shift = -q; shift <= q; shift++)
            {
                raw[distance] += filtered[Math.Abs(shift)] * ar[Math.Abs(distance + shift)];
            }
        }

        for (int row = 0; row < _x.Length; row++)
        {
            for (int distance = Math.Min(row, _band); distance >= 0; distance--)
            {
                double[] ofFilteredRow = row - distance < p ? mixed : filtered;
                _covariance[row, distance] = row < p ? raw[distance] : ofFilteredRow[distance];
            }
        }
    }

    /// <summary>The mean is the generalised least squares one: the whitened series regressed on a whitened column of ones.</summary>
    private void FindResiduals()
    {
        int p = Phi.Length;
        _x.AsSpan(0, p).CopyTo(Residuals);
        LagPolynomial.Residuals(Phi, _x, Residuals.AsSpan(p));
        _ones.AsSpan(0, p).Fill(1);
        _ones.AsSpan(p).Fill(1 - Phi.Sum());
        _covariance.Whiten(Residuals);
        _covariance.Whiten(_ones);
        Mean = Reductions.Dot(Residuals, _ones) / Reductions.Dot(_ones, _ones);
        for (int t = 0; t < Residuals.Length; t++)
        {
            Residuals[t] -= Mean * _ones[t];
        }

        Variance = Reductions.Dot(Residuals, Residuals) / Residuals.Length;
    }
}
