using System.Runtime.InteropServices;

namespace StatGen.Robust;

/// <summary>
/// Autocorrelations at lags 0 to maxLag; the index is the lag. One that does not exist, as for a constant series, is NaN.
/// For an interval, bootstrap the statistic of the same name in <see cref="BuiltIn"/>.
/// </summary>
public static class Autocorrelation
{
    /// <summary>The autocorrelations by any estimator.</summary>
    /// <param name="x">The series, in time order.</param>
    /// <param name="maxLag">
    /// The last lag. It must leave one pair of values, two for Ma-Genton and three for the fast and robust estimator.
    /// </param>
    /// <param name="estimator">The estimator; left out, <see cref="AutocorrelationEstimator.Sample"/>.</param>
    /// <exception cref="ArgumentException">A value is not finite, or an argument is out of range.</exception>
    public static double[] Of(ReadOnlySpan<double> x, int maxLag, AutocorrelationEstimator? estimator = null) =>
        Of(x, maxLag, estimator, CancellationToken.None);

    /// <summary>The same, which a token can stop: <c>Of(x, 20, estimator, token)</c>.</summary>
    /// <inheritdoc cref="Autocorrelation.Of(ReadOnlySpan{double}, int, AutocorrelationEstimator)"/>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static double[] Of(
        ReadOnlySpan<double> x,
        int maxLag,
        [Optional] AutocorrelationEstimator? estimator,
        CancellationToken cancellationToken
    )
    {
        estimator ??= AutocorrelationEstimator.Sample;
        double[] correlations = estimator.NewCorrelogram(x, maxLag);
        estimator.FillCorrelations(Rounding.Settle(x), correlations, cancellationToken);
        return correlations;
    }

    /// <inheritdoc cref="AutocorrelationEstimator.Sample"/>
    /// <inheritdoc cref="Of(ReadOnlySpan{double}, int, AutocorrelationEstimator)"/>
    public static double[] Sample(ReadOnlySpan<double> x, int maxLag) => Of(x, maxLag, AutocorrelationEstimator.Sample);

    /// <inheritdoc cref="AutocorrelationEstimator.Trimmed"/>
    /// <inheritdoc cref="Of(ReadOnlySpan{double}, int, AutocorrelationEstimator)"/>
    public static double[] Trimmed(ReadOnlySpan<double> x, int maxLag, double share = 0.05) =>
        Of(x, maxLag, AutocorrelationEstimator.Trimmed(share));

    /// <inheritdoc cref="AutocorrelationEstimator.MaGenton"/>
    /// <inheritdoc cref="Of(ReadOnlySpan{double}, int, AutocorrelationEstimator)"/>
    public static double[] MaGenton(ReadOnlySpan<double> x, int maxLag) => Of(x, maxLag, AutocorrelationEstimator.MaGenton);

    /// <inheritdoc cref="AutocorrelationEstimator.FastRobust"/>
    /// <inheritdoc cref="Of(ReadOnlySpan{double}, int, AutocorrelationEstimator)"/>
    public static double[] FastRobust(ReadOnlySpan<double> x, int maxLag, bool guard = true, int replicates = 1000, long seed = 0) =>
        Of(x, maxLag, AutocorrelationEstimator.FastRobust(guard, replicates, seed));

    /// <summary>
    /// Lessens an estimator's bias: (n r - l m) / (n - l), where r is the estimate on all n values and m the mean of those
    /// for the n - l + 1 moving blocks of length l. A block that gives NaN stays out of the mean. The result can lie beyond 1.
    /// </summary>
    /// <param name="x">The series, in time order.</param>
    /// <param name="maxLag">The last lag.</param>
    /// <param name="blockLength">The values in a block, l. What the estimator is given must be long enough for the last lag.</param>
    /// <param name="estimator">The estimator; left out, <see cref="AutocorrelationEstimator.Sample"/>.</param>
    /// <param name="weighting">Whether the estimator is given each block, or the series without it.</param>
    /// <exception cref="ArgumentException">A value is not finite, or an argument is out of range.</exception>
    public static double[] Jackknifed(
        ReadOnlySpan<double> x,
        int maxLag,
        int blockLength,
        AutocorrelationEstimator? estimator = null,
        JackknifeWeighting weighting = JackknifeWeighting.OnEachBlock
    ) => Jackknifed(x, maxLag, blockLength, estimator, weighting, CancellationToken.None);

    /// <summary>The same, which a token can stop: <c>Jackknifed(x, 1, 12, cancellationToken: token)</c>.</summary>
    /// <inheritdoc cref="Jackknifed(ReadOnlySpan{double}, int, int, AutocorrelationEstimator, JackknifeWeighting)"/>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static double[] Jackknifed(
        ReadOnlySpan<double> x,
        int maxLag,
        int blockLength,
        [Optional] AutocorrelationEstimator? estimator,
        [Optional] JackknifeWeighting weighting,
        CancellationToken cancellationToken
    )
    {
        estimator ??= AutocorrelationEstimator.Sample;
        double[] correlations = Of(x, maxLag, estimator, cancellationToken);
        int n = x.Length,
            length = Guard.InRange(blockLength, 1, n - 1);
        int given = Guard.Defined(weighting) == JackknifeWeighting.OnEachBlock ? length : n - length;
        if (given < maxLag + estimator.LeastPairs)
        {
            throw Guard.Error(
                nameof(blockLength),
                $"blockLength is {blockLength}, which gives the estimator {given} values at a time, "
                    + $"but lag {maxLag} needs at least {maxLag + estimator.LeastPairs}."
            );
        }

        double[]? rest = weighting == JackknifeWeighting.BlockDeleted ? new double[given] : null;
        double[] means = MeanOverBlocks(x, length, estimator, rest, maxLag + 1, cancellationToken);
        return [.. correlations.Zip(means, (whole, mean) => ((n * whole) - (length * mean)) / (n - length))];
    }

    /// <summary>
    /// Given room for the rest of the series, it estimates on that, with its two parts joined, and otherwise on the block.
    /// </summary>
    private static double[] MeanOverBlocks(
        ReadOnlySpan<double> x,
        int length,
        AutocorrelationEstimator estimator,
        double[]? rest,
        int lags,
        CancellationToken cancellation
    )
    {
        double[] one = new double[lags],
            sums = new double[lags],
            counts = new double[lags];
        for (int start = 0; start + length <= x.Length; start++)
        {
            if (rest is not null)
            {
                x[..start].CopyTo(rest);
                x[(start + length)..].CopyTo(rest.AsSpan(start));
            }

            ReadOnlySpan<double> part = rest ?? x.Slice(start, length);
            estimator.FillCorrelations(Rounding.Settle(part), one, cancellation);
            for (int lag = 0; lag < lags; lag++)
            {
                if (double.IsFinite(one[lag]))
                {
                    sums[lag] += one[lag];
                    counts[lag]++;
                }
            }
        }

        return [.. sums.Zip(counts, (sum, count) => sum / count)];
    }
}
