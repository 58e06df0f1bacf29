using StatGen.Models;

namespace StatGen.Robust;

internal sealed class FastRobustEstimator(bool guard, int replicates, long seed)
    : AutocorrelationEstimator($"FastRobust({(guard ? "" : "guard: false")})", LaggedSlopeForm.LeastPairs)
{
    /// <summary>On fewer rows, starting threads costs about as much as they save.</summary>
    private const int RowsWorthThreads = 5_000;

    internal override void FillCorrelations(ReadOnlySpan<double> x, Span<double> correlations, CancellationToken cancellation)
    {
        var series = Series.Create(x);
        var options = new ResamplingOptions
        {
            Replicates = replicates,
            Seed = seed,
            MaxDegreeOfParallelism = x.Length < RowsWorthThreads ? 1 : null,
            CancellationToken = cancellation,
        };
        var form = new LaggedSlopeForm(guard, cancellation);
        correlations[0] = ModelChecks.IsConstant(x) ? double.NaN : 1;
        for (int lag = 1; lag < correlations.Length; lag++)
        {
            BoundStatistic slope = form.Bind(new WindowSet(series, lag + 1, 1), ["Slope"]);
            BootstrapPlan plan = Scheme.Iid().Plan(new RunContext(slope, options));
            double[] drawn = new ReplicateRunner(slope, plan, seed).Replicates(0, replicates, options)[0];
            double[] slopes = Array.FindAll(drawn, double.IsFinite);
            correlations[lag] = slopes.Length > 0 ? Reductions.Mean(slopes) : slope.Estimate[0];
        }
    }

    internal override void FillCovariances(ReadOnlySpan<double> x, Span<double> covariances, CancellationToken cancellation)
    {
        FillCorrelations(x, covariances, cancellation);
        double scale = RobustScale.Qn(x);
        foreach (ref double value in covariances)
        {
            value = scale == 0 ? 0 : value * scale * scale;
        }
    }
}
