namespace StatGen.Hypotheses;

/// <summary>
/// Chooses among forecasts or strategies, allowing for how many were tried. Each model is a column of losses, one row a
/// period, and lower is better: pass returns with their sign turned. All columns are resampled at the same rows.
/// </summary>
public static class ModelComparison
{
    /// <summary>
    /// White's (2000) reality check of the hypothesis that no model has a lower expected loss than the benchmark. The statistic
    /// is sqrt(n) times the largest mean advantage. Poor or erratic models cost it power; <see cref="Spa"/> mends that.
    /// </summary>
    /// <param name="benchmark">The benchmark's loss in each period.</param>
    /// <param name="losses">A column of losses for each model.</param>
    /// <param name="names">A different name for each column. Left out, they are "model 0", "model 1" and so on.</param>
    /// <param name="scheme">
    /// How blocks of rows are drawn. Left out, they are circular, of a length chosen from the differences in loss.
    /// </param>
    /// <param name="options">Replicates, seed, threads, progress and cancellation.</param>
    /// <exception cref="ArgumentException">
    /// The columns or the names do not match, the scheme draws no blocks, an option is out of range, or there are more
    /// models than <see cref="Limits.MaxModels"/> (for a confidence set, <see cref="Limits.MaxConfidenceSetModels"/>).
    /// </exception>
    public static BenchmarkResult RealityCheck(
        Series benchmark,
        Series losses,
        IReadOnlyList<string>? names = null,
        Scheme? scheme = null,
        ResamplingOptions? options = null
    ) => new BenchmarkComparison(benchmark, new(losses, names, Limits.MaxModels), scheme, options).RealityCheck();

    /// <summary>
    /// Hansen's (2005) test for superior predictive ability, of the hypothesis that no model has a lower expected loss than
    /// the benchmark. The statistic is the largest t ratio of a mean advantage, or 0 if that is negative.
    /// </summary>
    /// <inheritdoc cref="RealityCheck"/>
    public static SpaResult Spa(
        Series benchmark,
        Series losses,
        IReadOnlyList<string>? names = null,
        Scheme? scheme = null,
        ResamplingOptions? options = null
    ) => new BenchmarkComparison(benchmark, new(losses, names, Limits.MaxModels), scheme, options).Spa();

    /// <summary>
    /// Romano and Wolf's (2005) stepwise test, which finds the models that beat the benchmark while it bounds the chance
    /// of naming any that does not. The statistic is the largest t ratio of a mean advantage.
    /// </summary>
    /// <inheritdoc cref="RealityCheck"/>
    public static StepMResult StepM(
        Series benchmark,
        Series losses,
        IReadOnlyList<string>? names = null,
        Scheme? scheme = null,
        ResamplingOptions? options = null
    ) => new BenchmarkComparison(benchmark, new(losses, names, Limits.MaxModels), scheme, options, isStepwise: true).StepM();

    /// <summary>
    /// Hansen, Lunde and Nason's (2011) model confidence set: the models that cannot be told from the best. The statistic is
    /// the range, the largest t ratio between two models, and its p-value is for the hypothesis that all are equally good.
    /// </summary>
    /// <inheritdoc cref="RealityCheck"/>
    public static ConfidenceSetResult ConfidenceSet(
        Series losses,
        IReadOnlyList<string>? names = null,
        Scheme? scheme = null,
        ResamplingOptions? options = null
    ) => ModelElimination.Run(new(losses, names, Limits.MaxConfidenceSetModels), scheme, options);
}
