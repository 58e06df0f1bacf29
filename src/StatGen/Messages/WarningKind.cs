namespace StatGen;

/// <summary>The sorts of <see cref="Warning"/>. Later releases may add more.</summary>
public enum WarningKind
{
    /// <summary>The data, or a resample, holds too few blocks to show a spread.</summary>
    TooFewBlocks,

    /// <summary>There are too few rows for the model or the method.</summary>
    TooFewRows,

    /// <summary>Few values lie beyond a quantile.</summary>
    ThinTail,

    /// <summary>The dependence calls for longer blocks than the series has room for.</summary>
    BlockLengthClamped,

    /// <summary>A few values decide the result.</summary>
    DominantValues,

    /// <summary>The series trends or wanders, or the fitted model does.</summary>
    NotStationary,

    /// <summary>The method treats the data as independent, and it is not.</summary>
    DependenceIgnored,

    /// <summary>The values are so large or so small that their squares do not fit a double.</summary>
    ExtremeUnits,

    /// <summary>The data is constant, most of the replicates are equal, or an interval has no width.</summary>
    NoVariation,

    /// <summary>The statistic is not finite on the data.</summary>
    NotFinite,

    /// <summary>The statistic could not be computed on some resamples or series.</summary>
    FailedReplicates,

    /// <summary>More replicates are needed for what was asked.</summary>
    TooFewReplicates,

    /// <summary>The standard error that comes from the statistic's slopes cannot be trusted.</summary>
    UnreliableGradient,

    /// <summary>The replicates lie far from the estimate.</summary>
    LargeBias,

    /// <summary>The method does not suit this statistic or this data.</summary>
    UnsuitedMethod,

    /// <summary>Part of the data is in no resample.</summary>
    UnusedData,

    /// <summary>The model does not describe the data well.</summary>
    ModelMisfit,

    /// <summary>A fit stopped before it reached its solution.</summary>
    NotConverged,

    /// <summary>A fit is exact, or rests on too few rows for its usual formulas.</summary>
    DegenerateFit,

    /// <summary>The series may need more lags than were used.</summary>
    TooFewLags,

    /// <summary>The tails are too heavy, or too lopsided, for this statistic on a series of this length.</summary>
    HeavyTails,

    /// <summary>One or a few stretches of the series decide the result.</summary>
    FewEpisodes,

    /// <summary>The dependence fades so slowly that no block holds it. It is a note where the interval has widened for that.</summary>
    LongMemory,

    /// <summary>The level or the variance changes within the series.</summary>
    Shift,

    /// <summary>The value that is tested lies on the edge of what the statistic can be.</summary>
    NullOnEdge,

    /// <summary>The replicates were scaled from the size of a resample to that of the data.</summary>
    Rescaled,

    /// <summary>The estimate lies outside the range that its name suggests.</summary>
    OutOfRange,

    /// <summary>Windows were left out because of gaps in the series.</summary>
    Gaps,

    /// <summary>The instruments explain too little of the regressors.</summary>
    WeakInstruments,

    /// <summary>A model's residuals are still autocorrelated.</summary>
    RemainingDependence,

    /// <summary>A model's residuals hold a seasonal pattern.</summary>
    RemainingSeasons,

    /// <summary>The variance of a model's residuals changes over time.</summary>
    ChangingVariance,

    /// <summary>In a backtest, the intervals held more or less often than they claim.</summary>
    PoorCoverage,

    /// <summary>The series may return to a level or wander, and a forecast allows for both.</summary>
    MayWander,

    /// <summary>Repeated runs differ by more than their own noise explains.</summary>
    RunsDisagree,

    /// <summary>The series, or each run, starts unlike the rest. <see cref="Warning.Rows"/> holds the first settled row of each.</summary>
    WarmUp,

    /// <summary>The denominator of a ratio may be 0, or is negative.</summary>
    UnclearRatio,

    /// <summary>A stream has rounded the values behind a quantile, and the interval is wider for that.</summary>
    RoundedValues,

    /// <summary>Principal components have variances so close that the data cannot tell their directions apart.</summary>
    CloseComponents,
}
