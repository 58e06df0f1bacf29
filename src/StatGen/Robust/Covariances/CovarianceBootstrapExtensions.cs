using System.Runtime.CompilerServices;

namespace StatGen.Robust;

/// <summary>The fast and robust bootstrap of a robust covariance.</summary>
public static class CovarianceBootstrapExtensions
{
    /// <summary>
    /// Bootstraps the location and the correlations without refitting. A replicate is one reweighting step with the fit's own weights, and
    /// a linear correction, so an outlier has no say however often it is drawn.
    /// </summary>
    /// <param name="fit">The fit.</param>
    /// <param name="scheme">
    /// How rows are drawn: independently, in blocks or in groups. Left out, they are circular blocks of a length chosen for this fit.
    /// </param>
    /// <param name="options">Replicates, seed, threads, progress and cancellation.</param>
    /// <returns>
    /// <c>Location(0)</c>, <c>Location(1)</c> and so on, and then <c>Correlation(0, 1)</c> and the other pairs, in the order of
    /// <see cref="BuiltIn.Correlations"/>.
    /// </returns>
    /// <exception cref="ArgumentException">The scheme is a model, or an option is out of range.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static VectorBootstrapResult FastRobustBootstrap(
        this RobustCovariance fit,
        Scheme? scheme = null,
        ResamplingOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(fit);
        return new(CovarianceStatistic.OfLocations(fit, fit.Pairs).Bootstrap(scheme, options)) { IsTable = true };
    }

    /// <inheritdoc cref="FastRobustBootstrap(RobustCovariance, Scheme, ResamplingOptions)"/>
    [OverloadResolutionPriority(1)]
    public static VectorBootstrapResult FastRobustBootstrap(this RobustCovariance fit, ResamplingOptions? options) =>
        fit.FastRobustBootstrap(null, options);

    /// <summary>
    /// The principal components of the covariance, by the same bootstrap: the uncorrelated combinations of the columns, from the one that
    /// varies most. They depend on the columns' units, so those should be alike.
    /// </summary>
    /// <inheritdoc cref="FastRobustBootstrap(RobustCovariance, Scheme, ResamplingOptions)" path="/param|/exception"/>
    public static PrincipalComponentsResult PrincipalComponents(
        this RobustCovariance fit,
        Scheme? scheme = null,
        ResamplingOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(fit);
        var components = new PrincipalComponentsResult(
            CovarianceStatistic.OfComponents(fit).Bootstrap(scheme, options),
            fit.Solution.Columns
        );
        ComponentWarnings.AddTo(components, fit);
        return components;
    }

    /// <inheritdoc cref="PrincipalComponents(RobustCovariance, Scheme, ResamplingOptions)"/>
    [OverloadResolutionPriority(1)]
    public static PrincipalComponentsResult PrincipalComponents(this RobustCovariance fit, ResamplingOptions? options) =>
        fit.PrincipalComponents(null, options);
}
