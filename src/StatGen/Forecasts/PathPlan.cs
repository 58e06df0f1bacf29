namespace StatGen;

/// <summary>The plan of replicates that are paths. Those are the future values themselves, so no factor scales their spread.</summary>
internal sealed class PathPlan(double[] estimates)
    : ResamplePlan(new WindowSet(new Series(estimates, estimates.Length, 1), 1, 1), layout: null)
{
    /// <summary>The paths are corrected for bias and the estimate is not, so its bias is its distance from them.</summary>
    public static IEnumerable<RunOutput> Outputs(double[] estimates, double[][] steps, Warning[] warnings, int firstStep)
    {
        var plan = new PathPlan(estimates) { BiasFactor = -1 };
        return steps.Select(
            (values, i) => new RunOutput(Invariant.Text($"t+{firstStep + i}"), estimates[i], estimates[i], values, plan, warnings)
        );
    }
}
