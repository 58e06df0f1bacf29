using System.Numerics.Tensors;

namespace StatGen;

/// <summary>The forecasts for each step ahead, from the same simulated paths. Index 0, also named "t+1", is the next value.</summary>
public sealed class ForecastResult : VectorResult<ForecastStep>
{
    /// <summary>Each step is a result of its own, which takes memory even with one path.</summary>
    internal const int MaxHorizon = 100_000;

    internal ForecastResult(ForecastSource source, double[] estimates, double[][] steps)
        : base(Describe(source, estimates, steps)) => Source = source;

    /// <summary>The seed that repeats this run, whether it was given or drawn.</summary>
    public long Seed => Source.Seed;

    /// <summary>The number of simulated paths.</summary>
    public int PathCount => this[0].Replicates.Length;

    internal ForecastSource Source { get; }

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

    /// <summary>
    /// The forecast of the sum of the values up to each step, from the same paths: a year's total of monthly sales, or the return over ten
    /// days from daily log returns. The ends of the steps' intervals cannot be added up for that. For a model of logarithms, the
    /// estimate of a sum is the median of the paths' sums.
    /// </summary>
    /// <exception cref="InvalidOperationException">This forecast is of sums already, or of volatility.</exception>
    public ForecastResult Sums()
    {
        if (Source.Quantity != ForecastQuantity.Values)
        {
            throw new InvalidOperationException($"Only a forecast of the series' own values has sums, and this is a {this[0].Method}.");
        }

        double[] estimates = [.. this.Select(step => step.Estimate)];
        double[][] steps = [.. this.Select(step => step.Replicates.ToArray())];
        for (int step = 1; step < Count; step++)
        {
            TensorPrimitives.Add(steps[step], steps[step - 1], steps[step]);
            estimates[step] = Source.GivesMedians
                ? new ReplicateSet([.. steps[step]]).Quantile(0.5)
                : estimates[step] + estimates[step - 1];
        }

        return new ForecastResult(Source with { Quantity = ForecastQuantity.Sums }, estimates, steps);
    }

    private static ForecastStep[] Describe(ForecastSource source, double[] estimates, double[][] steps)
    {
        string method = source.Describe(steps[0].Length);
        bool hasNoNoise = source.Warnings.Any(warning => warning.Kind == WarningKind.NoVariation);
        IEnumerable<RunOutput> outputs = PathPlan.Outputs(estimates, steps, source.Warnings, firstStep: 1, mayBeFixed: hasNoNoise);
        return [.. outputs.Select(output => new ForecastStep(output, method, source))];
    }
}
