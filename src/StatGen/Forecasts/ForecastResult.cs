using StatGen.Models;

namespace StatGen;

/// <summary>The forecasts for each step ahead, from the same simulated paths. Index 0, also named "t+1", is the next value.</summary>
public sealed class ForecastResult : VectorResult<ForecastStep>
{
    /// <summary>Each step is a result of its own, which takes memory even with one path.</summary>
    internal const int MaxHorizon = 100_000;

    internal ForecastResult(ArModel model, long seed, double[] estimates, double[][] steps, Warning[] warnings)
        : base(Describe(model, seed, estimates, steps, warnings)) => Seed = seed;

    /// <summary>The seed that repeats this run, whether it was given or drawn.</summary>
    public long Seed { get; }

    /// <summary>The number of simulated paths.</summary>
    public int PathCount => this[0].Replicates.Length;

    /// <summary>
    /// One simulated future, with a value for each step. Paths answer questions about several steps at once, such as the height of the next
    /// peak.
    /// </summary>
    /// <param name="index">From 0 to <see cref="PathCount"/> - 1.</param>
    public double[] Path(int index)
    {
        Guard.InRange(index, 0, PathCount - 1);
        return [.. this.Select(step => step.Replicates.Span[index])];
    }

    private static ForecastStep[] Describe(ArModel model, long seed, double[] estimates, double[][] steps, Warning[] warnings)
    {
        // The paths are corrected for bias and the estimate is not, so its bias is its distance from them.
        var plan = new UnscaledPlan(new WindowSet(model.Observed, 1, 1)) { BiasFactor = -1 };
        string method = Invariant.Text(
            $"forecast, {model.Name} by {ModelChecks.Describe(model.Method, null)}, {steps[0].Length} paths, seed {seed}"
        );
        return
        [
            .. steps.Select(
                (values, step) =>
                    new ForecastStep(
                        new RunOutput(Invariant.Text($"t+{step + 1}"), estimates[step], estimates[step], values, plan, warnings),
                        method
                    )
            ),
        ];
    }

    /// <summary>Paths are future values themselves, so no factor scales their spread.</summary>
    private sealed class UnscaledPlan(WindowSet windows) : ResamplePlan(windows, layout: null);
}
