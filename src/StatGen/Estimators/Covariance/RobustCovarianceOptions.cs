namespace StatGen.Robust;

/// <summary>The choices of a <see cref="RobustCovariance"/>. The defaults give the estimator of <c>CovMMest</c> in R's rrcov.</summary>
public sealed record RobustCovarianceOptions
{
    /// <summary>MM by default.</summary>
    public CovarianceEstimator Estimator
    {
        get;
        init => field = Guard.Defined(value, nameof(Estimator));
    }

    /// <summary>
    /// The efficiency of the MM fit's shape, and so of its correlations, on normal data: from 0.3 to 0.999, and by default 0.95. A lower
    /// one is biased less by outliers. Where the S-estimate has that much already, as it has 95% from 15 columns, it is the fit.
    /// </summary>
    public double Efficiency
    {
        get;
        init => field = Bisquare.CheckEfficiency(value);
    } = 0.95;

    /// <inheritdoc cref="RobustRegressionOptions.Seed"/>
    public long Seed { get; init; }

    /// <summary>
    /// How many random subsets start the search. The default grows from 156 for two columns to 2,000 for six or more. With p columns and
    /// a share e of outliers, one in (1 - e)^-(p + 1) is free of them.
    /// </summary>
    public int? Subsets
    {
        get;
        init => field = value is int count ? Guard.InRange(count, 1, RandomStarts.MostCount, nameof(Subsets)) : null;
    }

    /// <inheritdoc cref="RobustRegressionOptions.CancellationToken"/>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>Each property with its value, the same in every culture.</summary>
    public override string ToString() => RecordText.Of(nameof(RobustCovarianceOptions), PrintMembers);
}
