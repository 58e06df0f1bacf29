namespace StatGen;

/// <summary>Where a series that is simulated from a model gets its first p values.</summary>
public enum SeriesStart
{
    /// <summary>
    /// From a random block of the data, after which the model runs unseen until that block's effect has shrunk to a thousandth, or for n +
    /// 100 steps.
    /// </summary>
    BurnIn,

    /// <summary>They are the first p observations (Efron and Tibshirani, 1986).</summary>
    Observed,

    /// <summary>They are p successive observations from a random place (Stine, 1987).</summary>
    RandomBlock,
}
