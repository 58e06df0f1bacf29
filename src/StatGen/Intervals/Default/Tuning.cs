namespace StatGen;

/// <summary>
/// Every constant of the default interval that was chosen by simulation. docs/evidence/default-interval.md says how, and what each
/// correction buys.
/// </summary>
internal sealed record Tuning
{
    public static Tuning Default { get; } = new();

    /// <summary>Blocks are so many times as long as is best for a variance, since one that is too small costs most.</summary>
    public double LengthFactor { get; init; } = 2;

    /// <summary>Plain dependence leaves at least this many blocks.</summary>
    public double LeastBlocks { get; init; } = 5;

    /// <summary>Dependence that nothing shows leaves at least this many.</summary>
    public double AmpleBlocks { get; init; } = 12;

    /// <summary>The power of an autoregression's correction for the dependence that blocks cut.</summary>
    public double Recolouring { get; init; } = 1;

    /// <summary>The probability of long memory before the data is seen.</summary>
    public double MemoryPrior { get; init; } = 0.05;

    /// <summary>A shorter series cannot tell long memory from a plain autoregression, so that probability falls in proportion.</summary>
    public double RowsForFullPrior { get; init; } = 500;

    /// <summary>
    /// Unless long memory is expected, a mean's variance is at most so many times that of the slowest cosine, as at d = 0.4. Towards a half
    /// that ratio has no bound, and no series can tell how near it is.
    /// </summary>
    public double MostReach { get; init; } = 5;

    /// <summary>That of long memory in the volatility of a series that looks like returns, which mostly have it.</summary>
    public double VolatilityPrior { get; init; } = 0.12;

    /// <summary>That of either where the user expects it.</summary>
    public double ExpectedMemoryPrior { get; init; } = 0.9;

    /// <summary>The probability that the levels of repeated runs differ, before the data is seen.</summary>
    public double LevelsPrior { get; init; } = 0.6;

    /// <summary>The share by which the long side grows for each unit of skewness in the estimate.</summary>
    public double SkewStretch { get; init; } = 1;

    /// <summary>The skewness that is taken for noise, times the number of blocks.</summary>
    public double SkewNoise { get; init; } = 1.5;

    /// <summary>The skewness of the influence from which a tail is taken to hide behind it.</summary>
    public double LopsidedFrom { get; init; } = 2;

    /// <summary>That from which it counts in full. A variance of normal data has 2.8.</summary>
    public double LopsidedAt { get; init; } = 2.75;

    /// <summary>The share by which a hidden tail lengthens its side, times the square of the number of blocks.</summary>
    public double HiddenTail { get; init; } = 160;

    /// <summary>The share by which an end grows for each unit of pull from a skewed column's episodes.</summary>
    public double EpisodeStretch { get; init; } = 10;

    /// <summary>The most that the tail adds, and that the episodes add. A sample that calls for more has had its large episode.</summary>
    public double MostStretch { get; init; } = 0.6;

    /// <summary>The end that the replicates' bias points to moves out by so many times that bias. The other end stays.</summary>
    public double BiasFactor { get; init; } = 2;

    /// <summary>Which of the two paths give the ends. One is switched off only to measure it.</summary>
    public (bool Tilt, bool Replicates) Paths { get; init; } = (true, true);
}
