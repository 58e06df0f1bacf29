namespace StatGen;

/// <summary>Draws replicate number <paramref name="replicate"/> into a worker's resample. It must not allocate.</summary>
internal delegate void Draw(int replicate, ref RandomStream stream);

/// <summary>A worker's own resample, and the way to redraw it.</summary>
internal sealed record Sampler(Resample Resample, Draw Draw);

/// <summary>A way of making replicates, fitted to one data set. All workers share it, so it does not change.</summary>
internal abstract class ResamplePlan(WindowSet windows, RunLayout? layout)
{
    public WindowSet Windows => windows;

    /// <summary>The shape of the runs that it draws from the data; null where it writes a new series for each replicate.</summary>
    public RunLayout? Layout => layout;

    /// <summary>
    /// What a replicate's distance from the centre is multiplied by, to stand for the estimate's distance from the truth.
    /// </summary>
    public double SpreadFactor { get; init; } = 1;

    /// <summary>What the replicates' mean distance from the centre is multiplied by, to give the bias.</summary>
    public double BiasFactor { get; init; } = 1;

    /// <summary>Whether neighbouring windows are treated as independent, which dependent data must be warned of.</summary>
    public bool IgnoresDependence { get; init; }

    /// <summary>The windows after which a seasonal pattern repeats; 1 where the plan keeps none.</summary>
    public int Period { get; init; } = 1;

    /// <summary>The parts of the data that are each resampled by themselves; empty where it is resampled as a whole.</summary>
    public virtual IReadOnlyList<Stratum> Strata => [];

    /// <summary>Null unless the data is several runs of one process.</summary>
    public virtual RepeatedRuns? Repeats => null;

    /// <summary>Whether its blocks are the user's clusters, where others are stretches of time.</summary>
    public virtual bool KeepsClusters => false;

    /// <summary>Whether the windows are one series. Otherwise they stand group after group.</summary>
    public bool IsInTimeOrder => !KeepsClusters && Strata.Count == 0 && Repeats is null;

    /// <summary>Whether its blocks are stretches of time, whose ends cut some of the dependence.</summary>
    public bool CutsDependence => !IgnoresDependence && !KeepsClusters;

    /// <summary>Whether a replicate stands for a whole series, and not for what is left of the data or for a part of it.</summary>
    public virtual bool MakesWholeSeries => Layout is null;

    /// <summary>Whether the method holds for a quantile that has few windows beyond it.</summary>
    public virtual bool SuitsExtremes => false;

    /// <summary>Whether it is a bootstrap of the data's own runs.</summary>
    public bool DrawsRuns => MakesWholeSeries && Layout is not null;

    /// <summary>A plan that writes a new series overrides this, and returns <see cref="Resample.Whole"/> of its own buffer.</summary>
    public virtual Sampler CreateSampler()
    {
        var resample = new Resample(Windows, Layout!);
        return new(resample, (int replicate, ref RandomStream stream) => Draw(resample, replicate, ref stream));
    }

    /// <summary>
    /// The population that the replicates are drawn from, where that is not the sample itself: the windows at their
    /// expected weights. The statistic's value there is the centre.
    /// </summary>
    public virtual Resample? Population() => null;

    /// <summary>A plan that draws runs of the data overrides this.</summary>
    protected virtual void Draw(Resample resample, int replicate, ref RandomStream stream) { }
}
