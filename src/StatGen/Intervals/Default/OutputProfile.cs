namespace StatGen;

/// <summary>
/// One output's influence, read beside the data. A sample that happens to be calm hides how far its statistic can stray, but the data's
/// own skewness and tails still give it away. So those count too, as far as the output depends on large values.
/// </summary>
internal sealed class OutputProfile
{
    /// <summary>The data's skewness from which its large values are taken to come in episodes. Normal data seldom reach it.</summary>
    public const double PlainSkewness = 0.5;

    /// <summary>The skewness of the influence. That of a mean of symmetric data is 0, and that of a variance at least 2.8.</summary>
    private static readonly Ramp SkewedInfluence = new(1, 2);

    private static readonly Ramp SkewedData = new(0.75, 1.25);

    /// <summary>The data's kurtosis.</summary>
    private static readonly Ramp HeavyTails = new(3.1, 3.6);

    /// <summary>A lopsided influence takes weaker evidence of persistence, because its calm samples show so little.</summary>
    private const double EvidenceIfEven = 2;
    private const double EvidenceIfLopsided = 0.5;

    public OutputProfile(SeriesProfile influence, IEnumerable<ProfiledColumn> columns)
    {
        Influence = influence;
        Lopsidedness = SkewedInfluence.At(Math.Abs(influence.Skewness));
        double ownLopsidedness = Lopsidedness;
        foreach (ProfiledColumn column in columns)
        {
            double skewness = Math.Abs(column.Profile.Skewness);
            double heaviness = ownLopsidedness * HeavyTails.At(column.Profile.Kurtosis);
            double exposure = skewness > PlainSkewness || heaviness > 0 ? column.ExposureOf(influence) : 0;
            HiddenTail = Math.Max(HiddenTail, exposure * heaviness);
            if (exposure > 0 && skewness > PlainSkewness)
            {
                double fragility = exposure * (skewness - PlainSkewness) / Math.Sqrt(column.Profile.IndependentValues);
                var skewed = new SkewedColumn(column, exposure * SkewedData.At(skewness), fragility, column.CurvatureOf(influence));
                Skewed = fragility > (Skewed?.Fragility ?? 0) ? skewed : Skewed;
            }
        }

        Lopsidedness = Math.Max(Lopsidedness, Skewed?.Weight ?? 0);
    }

    public SeriesProfile Influence { get; }

    /// <summary>From 0 to 1: how far a few large values on one side make up the output's error.</summary>
    public double Lopsidedness { get; }

    /// <summary>From 0 to 1: how far it is lopsided and the data heavy-tailed, so that the sample may lack its largest values.</summary>
    public double HiddenTail { get; }

    /// <summary>The skewed column that matters most to it; null where there is none.</summary>
    public SkewedColumn? Skewed { get; }

    /// <summary>Null where there is too little sign of it, or a short autoregression explains as much.</summary>
    public Persistence? Persistence
    {
        get
        {
            Persistence found = Influence.Persistence;
            bool isPlain = found.Evidence > double.Lerp(EvidenceIfEven, EvidenceIfLopsided, Lopsidedness);
            return isPlain && (Lopsidedness > 0 || found.Evidence > found.PlainEvidence) ? found : null;
        }
    }
}

/// <summary>A skewed column of the data whose large values an output depends on.</summary>
/// <param name="Column">The column.</param>
/// <param name="Weight">From 0 to 1: how plain both are.</param>
/// <param name="Fragility">Its skewness over the root of its independent values: large where it has had few large episodes.</param>
/// <param name="Curvature">The share of the output's influence that is not linear in the column.</param>
internal sealed record SkewedColumn(ProfiledColumn Column, double Weight, double Fragility, double Curvature);
