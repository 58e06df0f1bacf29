using System.Runtime.InteropServices;

namespace StatGen.Studies;

/// <summary>
/// A stationary process with normal shocks, from which seeded series are drawn. It never changes, so threads may share it.
/// </summary>
public abstract class RandomProcess
{
    private const int MostLag = 1_000_000;

    private protected RandomProcess(double mean) => Mean = Guard.Finite(mean);

    /// <summary>The true mean.</summary>
    public double Mean { get; }

    /// <summary>The true standard deviation of a value, not of a shock.</summary>
    public double StandardDeviation => Math.Sqrt(Autocovariance(0));

    /// <summary>The process x[t] - mean = ar[0] (x[t - 1] - mean) + ... + e[t].</summary>
    /// <inheritdoc cref="Arma"/>
    public static RandomProcess Ar(ReadOnlySpan<double> ar, double mean = 0, double shockDeviation = 1) =>
        Arma(ar, [], mean, shockDeviation);

    /// <summary>
    /// The process x[t] - mean = ar[0] (x[t - 1] - mean) + ... + e[t] + ma[0] e[t - 1] + ..., with the signs of R's
    /// <c>arima.sim</c>. A series starts exactly in the stationary distribution, with no burn-in.
    /// </summary>
    /// <param name="ar">The autoregressive coefficients; index 0 is lag 1.</param>
    /// <param name="ma">The moving-average coefficients; index 0 is lag 1.</param>
    /// <param name="mean">The mean.</param>
    /// <param name="shockDeviation">The standard deviation of e[t].</param>
    /// <exception cref="ArgumentException">A number is not finite, or the process is not stationary.</exception>
    public static RandomProcess Arma(ReadOnlySpan<double> ar, ReadOnlySpan<double> ma, double mean = 0, double shockDeviation = 1) =>
        new ArmaProcess(ar, ma, mean, Guard.Positive(shockDeviation));

    /// <summary>
    /// GARCH(1, 1) (Bollerslev, 1986): x[t] = mean + e[t], where e[t] has the variance h[t] = omega + alpha e[t - 1]^2 + beta h[t - 1].
    /// </summary>
    /// <param name="omega">The constant, above 0.</param>
    /// <param name="alpha">The weight of the last squared shock, from 0.</param>
    /// <param name="beta">The weight of the last variance, from 0.</param>
    /// <param name="mean">The mean.</param>
    /// <exception cref="ArgumentException">A number is out of range, or alpha + beta is not below 1.</exception>
    public static RandomProcess Garch(double omega, double alpha, double beta, double mean = 0) =>
        Guard.Probability(alpha) + Guard.Probability(beta) < 1
            ? new GarchProcess(Guard.Positive(omega), alpha, beta, mean)
            : throw Guard.Error(nameof(beta), $"alpha + beta must be below 1 for the variance to be finite, but is {alpha + beta}.");

    /// <summary>The true autocorrelation.</summary>
    /// <param name="lag">The distance in steps, from 0.</param>
    public double Autocorrelation(int lag) => Autocovariance(Guard.InRange(lag, 0, MostLag)) / Autocovariance(0);

    /// <summary>Draws a series. With the same seed, outliers are laid over the same clean series.</summary>
    /// <param name="length">The number of values.</param>
    /// <param name="seed">Fixes the series.</param>
    /// <param name="outliers">The contamination, if any.</param>
    /// <exception cref="ArgumentException">The length is out of range, or the outliers do not fit their place.</exception>
    public double[] Simulate(int length, long seed, Outliers? outliers = null) => Simulate(length, seed, outliers, CancellationToken.None);

    /// <summary>The same series, which a token can stop: <c>Simulate(n, 1, cancellationToken: token)</c>.</summary>
    /// <inheritdoc cref="Simulate(int, long, Outliers)"/>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public double[] Simulate(int length, long seed, [Optional] Outliers? outliers, CancellationToken cancellationToken)
    {
        double[] x = new double[Guard.InRange(length, 1, Limits.MaxRows)];
        double[] additive = outliers?.Draw(length, StandardDeviation, seed) ?? new double[length];
        if (outliers?.Kind == OutlierKind.Innovative)
        {
            (x, additive) = (additive, x);
        }

        // Far from the numbers of a bootstrap's replicates, so that one seed may serve for a series and its bootstrap.
        var stream = new RandomStream(RandomStream.DeriveSeed(seed, purpose: 101), 0);
        Run(x, ref stream, cancellationToken);
        for (int t = 0; t < length; t++)
        {
            x[t] += Mean + additive[t];
        }

        return x;
    }

    /// <summary>The process and its coefficients.</summary>
    public abstract override string ToString();

    private protected abstract double Autocovariance(int lag);

    /// <summary>Writes a path of mean 0. On entry, x holds what to add to each shock.</summary>
    private protected abstract void Run(Span<double> x, ref RandomStream stream, CancellationToken cancellation);
}
