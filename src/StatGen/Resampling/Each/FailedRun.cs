using System.Diagnostics;

namespace StatGen;

/// <summary>
/// What stands in a list for a series that could not be resampled: the results of a statistic that has no value, with no replicates. So a
/// loop over the list meets NaN where it would otherwise meet null or an exception.
/// </summary>
internal static class FailedRun
{
    public static BootstrapResult[] Results(StatisticDefinition statistic, Scheme? scheme, ResamplingOptions options, string cause)
    {
        var nothing = VectorStatistic.FromSeries((_, result) => result.Fill(double.NaN), [.. statistic.OutputNames]);
        BoundStatistic bound = nothing.Definition.Bind([0]);
        var context = new RunContext(bound, options with { ResampleSize = null, LongMemory = false });
        var plan = new EmptyPlan(scheme ?? Scheme.CircularBlock(), context);
        var calibration = new Calibration(context.Diagnosis, plan)
        {
            OwnPlans = [.. bound.Names.Select(_ => plan)],
            Replay = new(bound, plan, options with { Progress = null }),
        };
        Warning[] warnings = [new(WarningKind.FailedReplicates, $"There is no result. {cause}")];
        return
        [
            .. bound.Names.Select(
                (name, position) =>
                    new BootstrapResult(
                        new(name, double.NaN, double.NaN, [], plan, warnings) { IsDiagnosed = true },
                        calibration,
                        position,
                        context.Seed,
                        bound.Method
                    )
            ),
        ];
    }

    private sealed class EmptyPlan(Scheme scheme, SchemeContext context) : BootstrapPlan(scheme, context, layout: null)
    {
        protected override void Draw(Resample resample, int replicate, ref RandomStream stream) =>
            throw new UnreachableException("A series that failed has no replicates.");
    }
}
