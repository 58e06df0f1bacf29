namespace StatGen.Robust;

/// <summary>The choices of an S- or MM-regression. The defaults give the estimator of R's <c>lmrob</c>.</summary>
public sealed record RobustRegressionOptions
{
    /// <summary>
    /// The MM fit's efficiency under normal errors, from 0.3 to 0.999; by default 0.95. A lower one is biased less by
    /// outliers. The S fit does not use it: its efficiency is 0.287.
    /// </summary>
    public double Efficiency
    {
        get;
        init => field = Bisquare.CheckEfficiency(value);
    } = 0.95;

    /// <summary>Whether to add an intercept, as the first coefficient. True by default.</summary>
    public bool Intercept { get; init; } = true;

    /// <summary>The seed of the random subsets. It is 0 by default, so the same data always give the same fit.</summary>
    public long Seed { get; init; }

    /// <summary>
    /// How many random subsets start the search. The default grows with the number of coefficients, from 100 for two
    /// to 2,000 for seven or more. With p coefficients and a share e of outliers, one in (1 - e)^-p is free of them.
    /// </summary>
    public int? Subsets
    {
        get;
        init => field = value is int count ? Guard.InRange(count, 1, RandomStarts.MostCount, nameof(Subsets)) : null;
    }

    /// <summary>The most steps that the S fit, and then the MM fit, may take to converge. 500 by default.</summary>
    public int MaxIterations
    {
        get;
        init => field = Guard.AtLeast(value, 1, nameof(MaxIterations));
    } = 500;

    /// <summary>Stops the fit with an <see cref="OperationCanceledException"/>. It is checked within each step of the search.</summary>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>Each property with its value, the same in every culture.</summary>
    public override string ToString() => RecordText.Of(nameof(RobustRegressionOptions), PrintMembers);
}
