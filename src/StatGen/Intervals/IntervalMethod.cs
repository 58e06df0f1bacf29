namespace StatGen;

/// <summary>
/// How an interval is made from bootstrap replicates T*. Below, T is the estimate, c the centre of the
/// resampling, se a standard error from block sums (the sample's is corrected for their bias), and q(p) a quantile over the replicates.
/// </summary>
public enum IntervalMethod
{
    /// <summary>The quantiles of T* themselves. Under a model they are moved by T - c.</summary>
    Percentile,

    /// <summary>T minus the opposite quantiles of T* - c.</summary>
    Basic,

    /// <summary>T minus the bias, plus and minus a normal quantile times the standard error.</summary>
    Normal,

    /// <summary>T minus se times the opposite quantiles of (T* - c) / se*. It needs moment verbs, tail means or an equation.</summary>
    Studentized,

    /// <summary>
    /// T plus and minus se times the level's quantile of |T* - c| / se*. It needs moment verbs, tail means or an equation.
    /// </summary>
    SymmetricStudentized,

    /// <summary>Percentiles corrected for median bias and skewness (Efron, 1987), with the acceleration from a jackknife.</summary>
    BCa,

    /// <summary>
    /// Percentiles, moved outwards as far as Student's t asks for the number of blocks, and further where the blocks understate the
    /// variance.
    /// </summary>
    WidenedPercentile,

    /// <summary>
    /// The default wherever blocks, rows or clusters are drawn. Each end is a value that the statistic takes on reweighed data or on a
    /// resample, so it follows any monotone change of the output. Under a model, asking for it gives the default and a warning.
    /// </summary>
    Calibrated,

    /// <summary>
    /// <see cref="WidenedPercentile"/>, kept within the values that the statistic can take. The default under missing-value blocks.
    /// </summary>
    BoundedPercentile,

    /// <summary><see cref="Basic"/>, kept within the values that the statistic can take. The default under a model.</summary>
    BoundedBasic,

    /// <summary>
    /// The values that a two-sided bootstrap t test does not reject. It is the default of a regression under a model of its errors, and
    /// under wild clusters, where each test imposes its own null. Elsewhere, asking for it gives the default and a warning.
    /// </summary>
    TestInversion,
}
