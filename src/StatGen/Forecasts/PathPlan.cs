namespace StatGen;

/// <summary>The plan of replicates that are paths. Those are the future values themselves, so no factor scales their spread.</summary>
internal sealed class PathPlan(double[] estimates)
    : ResamplePlan(new WindowSet(new Series(estimates, estimates.Length, 1), 1, 1), layout: null)
{
    /// <summary>The paths are corrected for bias and the estimate is not, so its bias is its distance from them.</summary>
    public static IEnumerable<RunOutput> Outputs(double[] estimates, double[][] steps, Warning[] warnings, int firstStep, bool mayBeFixed)
    {
        var plan = new PathPlan(estimates) { BiasFactor = -1 };
        var ofSteps = new StepWarnings(estimates, steps, firstStep, mayBeFixed);
        return steps.Select(Describe);

        RunOutput Describe(double[] values, int i) =>
            new(Invariant.Text($"t+{firstStep + i}"), estimates[i], estimates[i], values, plan, [.. warnings, .. ofSteps.At(i)])
            {
                IsDiagnosed = true,
            };
    }
}
