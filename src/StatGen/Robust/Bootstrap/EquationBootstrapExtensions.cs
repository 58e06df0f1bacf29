using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>The fast and robust bootstrap of an estimating equation.</summary>
public static class EquationBootstrapExtensions
{
    /// <summary>
    /// Bootstraps the root of an estimating equation without solving it again: a replicate is theta - J^-1 mean* psi(theta),
    /// with psi and its Jacobian J taken once, at the estimate. Where psi is bounded, so is every replicate.
    /// </summary>
    /// <param name="statistic">An estimating equation.</param>
    /// <param name="series">The data, in time order.</param>
    /// <param name="scheme">
    /// How windows are drawn: independently or in blocks. Left out, they are circular blocks of a length chosen for this statistic on this
    /// series.
    /// </param>
    /// <param name="options">Replicates, seed, threads, progress and cancellation.</param>
    /// <exception cref="ArgumentException">
    /// The statistic is no estimating equation, the equation cannot be solved, the scheme is a model, or an option is out of range.
    /// </exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static BootstrapResult FastRobustBootstrap(
        this Statistic statistic,
        Series series,
        Scheme? scheme = null,
        ResamplingOptions? options = null
    ) => FastRobustRun.Of(statistic?.Definition, series, scheme, options)[0];

    /// <inheritdoc cref="FastRobustBootstrap(Statistic, Series, Scheme, ResamplingOptions)"/>
    [OverloadResolutionPriority(1)]
    public static BootstrapResult FastRobustBootstrap(this Statistic statistic, Series series, ResamplingOptions? options) =>
        statistic.FastRobustBootstrap(series, null, options);

    /// <inheritdoc cref="FastRobustBootstrap(Statistic, Series, Scheme, ResamplingOptions)"/>
    public static VectorBootstrapResult FastRobustBootstrap(
        this VectorStatistic statistic,
        Series series,
        Scheme? scheme = null,
        ResamplingOptions? options = null
    ) => new(FastRobustRun.Of(statistic?.Definition, series, scheme, options));

    /// <inheritdoc cref="FastRobustBootstrap(Statistic, Series, Scheme, ResamplingOptions)"/>
    [OverloadResolutionPriority(1)]
    public static VectorBootstrapResult FastRobustBootstrap(this VectorStatistic statistic, Series series, ResamplingOptions? options) =>
        statistic.FastRobustBootstrap(series, null, options);
}
