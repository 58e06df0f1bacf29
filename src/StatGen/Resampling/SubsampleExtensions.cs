using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>Subsampling.</summary>
public static class SubsampleExtensions
{
    /// <summary>Evaluates the statistic on short parts of the series, and scales their spread by its rate of convergence.</summary>
    /// <param name="statistic">The statistic.</param>
    /// <param name="series">The data, in time order.</param>
    /// <param name="subsamples">Which parts. Left out, they are overlapping stretches of a length chosen from the data.</param>
    /// <param name="options">Replicates, seed, threads, progress and cancellation.</param>
    /// <exception cref="ArgumentException">
    /// The series does not fit the statistic or the subsamples, or an option is out of range.
    /// </exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static SubsampleResult Subsample(
        this Statistic statistic,
        Series series,
        Subsamples? subsamples = null,
        ResamplingOptions? options = null
    ) => Run(statistic?.Definition ?? throw new ArgumentNullException(nameof(statistic)), series, subsamples, options)[0];

    /// <inheritdoc cref="Subsample(Statistic, Series, Subsamples, ResamplingOptions)"/>
    [OverloadResolutionPriority(1)]
    public static SubsampleResult Subsample(this Statistic statistic, Series series, ResamplingOptions? options) =>
        statistic.Subsample(series, null, options);

    /// <inheritdoc cref="Subsample(Statistic, Series, Subsamples, ResamplingOptions)"/>
    public static VectorResult<SubsampleResult> Subsample(
        this VectorStatistic statistic,
        Series series,
        Subsamples? subsamples = null,
        ResamplingOptions? options = null
    ) =>
        new(Run(statistic?.Definition ?? throw new ArgumentNullException(nameof(statistic)), series, subsamples, options))
        {
            IsTable = statistic.Definition.IsTable,
        };

    /// <inheritdoc cref="Subsample(Statistic, Series, Subsamples, ResamplingOptions)"/>
    [OverloadResolutionPriority(1)]
    public static VectorResult<SubsampleResult> Subsample(this VectorStatistic statistic, Series series, ResamplingOptions? options) =>
        statistic.Subsample(series, null, options);

    private static SubsampleResult[] Run(StatisticDefinition statistic, Series series, Subsamples? subsamples, ResamplingOptions? options)
    {
        options = ResamplingOptions.Resolve(options).WithoutBootstrapSettings("subsampling");
        subsamples ??= Subsamples.Overlapping();
        return PartRuns.Of(statistic, series, subsamples, options, context => Resolved(subsamples.Plan(context)), Run);

        static (Subsamples, int) Resolved(SubsamplePlan plan) => (plan.Resolved, plan.Layout!.Size);
    }

    private static SubsampleResult[] Run(BoundStatistic bound, Subsamples subsamples, ResamplingOptions options)
    {
        var context = new RunContext(bound, options);
        SubsamplePlan plan = subsamples.Plan(context);
        return [.. context.RunAll(plan, plan.Replicates, plan.Layout!.Size).Select(output => new SubsampleResult(output, plan))];
    }
}
