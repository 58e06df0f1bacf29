using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>The jackknife.</summary>
public static class JackknifeExtensions
{
    /// <summary>Evaluates the statistic with one part of the series deleted after another, for its standard error and bias.</summary>
    /// <param name="statistic">The statistic.</param>
    /// <param name="series">The data, in time order.</param>
    /// <param name="deletion">What is deleted. Left out, it is moving blocks of a length chosen for this statistic on this series.</param>
    /// <param name="options">Replicates, seed, threads, progress and cancellation.</param>
    /// <exception cref="ArgumentException">The series does not fit the statistic or the deletion, or an option is out of range.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static JackknifeResult Jackknife(
        this Statistic statistic,
        Series series,
        Deletion? deletion = null,
        ResamplingOptions? options = null
    ) => Run(statistic?.Definition ?? throw new ArgumentNullException(nameof(statistic)), series, deletion, options)[0];

    /// <inheritdoc cref="Jackknife(Statistic, Series, Deletion, ResamplingOptions)"/>
    [OverloadResolutionPriority(1)]
    public static JackknifeResult Jackknife(this Statistic statistic, Series series, ResamplingOptions? options) =>
        statistic.Jackknife(series, null, options);

    /// <inheritdoc cref="Jackknife(Statistic, Series, Deletion, ResamplingOptions)"/>
    public static VectorResult<JackknifeResult> Jackknife(
        this VectorStatistic statistic,
        Series series,
        Deletion? deletion = null,
        ResamplingOptions? options = null
    ) =>
        new(Run(statistic?.Definition ?? throw new ArgumentNullException(nameof(statistic)), series, deletion, options))
        {
            IsTable = statistic.Definition.IsTable,
        };

    /// <inheritdoc cref="Jackknife(Statistic, Series, Deletion, ResamplingOptions)"/>
    [OverloadResolutionPriority(1)]
    public static VectorResult<JackknifeResult> Jackknife(this VectorStatistic statistic, Series series, ResamplingOptions? options) =>
        statistic.Jackknife(series, null, options);

    private static JackknifeResult[] Run(StatisticDefinition statistic, Series series, Deletion? deletion, ResamplingOptions? options)
    {
        options = ResamplingOptions.Resolve(options).WithoutBootstrapSettings("a jackknife");
        deletion ??= Deletion.MovingBlock();
        return PartRuns.Of(statistic, series, deletion, options, context => Resolved(deletion.Plan(context)), Run);

        static (Deletion, int) Resolved(JackknifePlan plan) => (plan.Resolved, plan.BlockLength);
    }

    private static JackknifeResult[] Run(BoundStatistic bound, Deletion deletion, ResamplingOptions options)
    {
        var context = new RunContext(bound, options);
        JackknifePlan plan = deletion.Plan(context);
        if (plan.Resolved.IsClassical && bound.HasQuantile)
        {
            context.Warn(
                WarningKind.UnsuitedMethod,
                $"The delete-one jackknife gives a wrong standard error for a quantile, however long the series.",
                Remedy.InCode("Use Deletion.Subsets or the bootstrap.")
            );
        }

        IEnumerable<RunOutput> outputs = context.RunAll(plan, plan.Replicates, plan.BlockLength);
        if (plan.BiasPlan is { } other)
        {
            outputs = outputs.Zip(
                new RunContext(bound, options with { Progress = null }).RunAll(other, other.Replicates, other.BlockLength),
                (own, borrowed) => Compare(new JackknifeResult(own, plan), own, new JackknifeResult(borrowed, other))
            );
        }

        return [.. outputs.Select(output => new JackknifeResult(output, plan))];
    }

    /// <summary>
    /// Gives a jackknife that fills its blocks the bias of one that deletes them, and a warning if its variance is far less.
    /// </summary>
    private static RunOutput Compare(JackknifeResult filled, RunOutput output, JackknifeResult deleted)
    {
        Warning? shortfall = MissingValueDeletion.Shortfall(filled.Mention, filled.Variance, deleted.Variance);
        return output with
        {
            Centre = new ReplicateSet(output.Replicates).Mean - deleted.Bias,
            Warnings = shortfall is null ? output.Warnings : [.. output.Warnings, shortfall],
        };
    }
}
