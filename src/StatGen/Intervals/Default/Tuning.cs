namespace StatGen;

/// <summary>
/// Every constant of the default interval that was chosen by simulation. docs/evidence/default-interval.md says how, and what each
/// correction buys.
/// </summary>
internal sealed record Tuning
{
    public static Tuning Default { get; } = new();

    /// <summary>Blocks are this many times as long as is best for a variance, since an interval loses most from one that is too small.</summary>
    public double LengthFactor { get; init; } = 2;

    /// <summary>Plain dependence leaves at least this many blocks.</summary>
    public double LeastBlocks { get; init; } = 5;

    /// <summary>Dependence that nothing shows leaves at least this many.</summary>
    public double AmpleBlocks { get; init; } = 12;

    /// <summary>The power of an autoregression's correction for the dependence that blocks cut.</summary>
    public double Recolouring { get; init; } = 1;

    /// <summary>The share by which the long side grows for each unit of skewness in the estimate.</summary>
    public double SkewStretch { get; init; } = 0.85;

    /// <summary>The skewness of the influence from which a tail is taken to hide behind it. At twice this it counts in full.</summary>
    public double LopsidedFrom { get; init; } = 1.25;

    /// <summary>The share by which a hidden tail lengthens its side, times the number of blocks.</summary>
    public double HiddenTail { get; init; } = 6.5;

    /// <summary>The most that those two add. A sample that calls for more has had its large episode.</summary>
    public double MostStretch { get; init; } = 0.5;

    /// <summary>The share by which an end grows for each unit of skewness in the mean of a column whose squares pull the output that way.</summary>
    public double EpisodeStretch { get; init; } = 5;

    public double MostEpisodeStretch { get; init; } = 1;

    /// <summary>The share of the replicates' bias by which the end that it points to moves out. The other end stays.</summary>
    public double BiasShare { get; init; } = 1;

    /// <summary>Whether an end is the farther of those that the tilted data and the replicates give. Each is off only to measure it.</summary>
    public (bool Tilt, bool Replicates) Paths { get; init; } = (true, true);
}
