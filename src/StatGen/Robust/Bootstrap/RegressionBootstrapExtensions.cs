using System.Runtime.CompilerServices;

namespace StatGen.Robust;

/// <summary>The fast and robust bootstrap of S- and MM-regression.</summary>
public static class RegressionBootstrapExtensions
{
    private const double MostFailed = 0.01;

    private static readonly Warning MissedRows = new(
        WarningKind.FailedReplicates,
        $"The failed replicates missed all the rows that determine some coefficient, as of a rare dummy or one of many groups. "
            + $"The interval of such a coefficient covers too little.",
        "Shorter blocks, or independent draws if the errors are independent, miss those rows less often."
    );

    /// <summary>
    /// Bootstraps the coefficients without refitting (Salibian-Barrera and Zamar, 2002). A replicate is one step of least
    /// squares with the fit's own weights, and a linear correction, so an outlier has no say however often it is drawn.
    /// </summary>
    /// <param name="fit">The fit. If it is exact, every replicate equals it, and a warning says so.</param>
    /// <param name="scheme">
    /// How rows are drawn: independently or in blocks. Left out, they are circular blocks of a length chosen for this fit.
    /// </param>
    /// <param name="options">Replicates, seed, threads, progress and cancellation.</param>
    /// <returns>A result for each coefficient, named <c>Intercept</c>, <c>x[0]</c>, <c>x[1]</c> and so on.</returns>
    /// <exception cref="ArgumentException">
    /// The scheme is a model, an option is out of range, or the rows with weight do not determine the fit.
    /// </exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static VectorBootstrapResult FastRobustBootstrap(
        this RobustRegression fit,
        Scheme? scheme = null,
        ResamplingOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(fit);
        options = FastRobustRun.Resolve(scheme, options, fit.Coefficients.Count);
        if (!fit.IsExactFit && fit.Linearization is null)
        {
            throw Guard.Error(
                nameof(fit),
                $"The fit cannot be bootstrapped: its Jacobian is singular, "
                    + $"because the rows with weight do not determine the coefficients. Look for columns that only outliers tell apart."
            );
        }

        double[] scores = fit.WeightedResiduals;
        var rows = new WindowSet(new Series(scores, scores.Length, 1), 1, 1);
        BootstrapResult[] results = new BootstrapRun(RegressionStatistic.Of(fit, rows, fit.CoefficientNames), scheme, options).Execute();
        bool missesRows = results[0].FailedReplicates > MostFailed * results[0].Replicates.Length;
        foreach (Warning warning in missesRows ? [.. fit.FitWarnings, MissedRows] : fit.FitWarnings)
        {
            Array.ForEach(results, result => result.Distribution.Warnings.Add(warning));
        }

        return new(results);
    }

    /// <inheritdoc cref="FastRobustBootstrap(RobustRegression, Scheme, ResamplingOptions)"/>
    [OverloadResolutionPriority(1)]
    public static VectorBootstrapResult FastRobustBootstrap(this RobustRegression fit, ResamplingOptions? options) =>
        fit.FastRobustBootstrap(null, options);
}
