namespace StatGen;

/// <summary>One worker's means of finding a replicate's t ratio from the values that were drawn. It must not allocate.</summary>
internal delegate Pivot PivotWriter(ReadOnlySpan<double> drawn);

/// <summary>
/// A replicate's t ratio, for a null that lies d below the estimate: (Error + d Tilt) / sqrt(Variance + 2 d Cross + d^2 Curve). Where the
/// null is not imposed, it does not depend on d.
/// </summary>
internal readonly record struct Pivot(double Error, double Variance, double Tilt = 0, double Cross = 0, double Curve = 0)
{
    /// <summary>Draws the replicates of a run again, for their t ratios.</summary>
    public static Pivot[] Replay(BootstrapPlan plan, int replicates, ResamplingOptions options, Func<PivotWriter> createWriter)
    {
        var pivots = new Pivot[replicates];
        ParallelRanges.Run(replicates, options, cancellation =>
        {
            Sampler sampler = plan.CreateSampler();
            PivotWriter write = createWriter();
            return (first, count) =>
            {
                for (int replicate = first; replicate < first + count; replicate++)
                {
                    cancellation.ThrowIfCancellationRequested();
                    var stream = new RandomStream(options.Seed!.Value, replicate);
                    sampler.Draw(replicate, ref stream);
                    pivots[replicate] = write(sampler.Resample.Windows.Series.Column(0));
                }
            };
        });
        return pivots;
    }

    /// <summary>Whether its square is at least this one.</summary>
    public bool Reaches(double squaredRatio, double distance)
    {
        double error = Error + (distance * Tilt);
        double variance = Variance + (distance * ((2 * Cross) + (distance * Curve)));
        return error * error >= squaredRatio * variance;
    }
}
