namespace StatGen.Hypotheses;

/// <summary>A test for a unit root in the residuals of one series on others. Rejecting it says that they are cointegrated.</summary>
public sealed class CointegrationResult : UnitRootResult
{
    internal CointegrationResult(RootTest test, double[] slopes, double[] residuals)
        : base(test) => (Slopes, Residuals) = (slopes.AsReadOnly(), residuals);

    /// <summary>The least-squares coefficient of each column of x.</summary>
    public IReadOnlyList<double> Slopes { get; }

    /// <summary>What the trend and x leave of y: the spread that is stationary under cointegration.</summary>
    public ReadOnlyMemory<double> Residuals { get; }

    private protected override string NullHypothesis => "the series are not cointegrated";

    private protected override IEnumerable<(string Label, string Text)> Details() =>
        base.Details().Append(("slopes", string.Join(", ", Slopes.Select(slope => Digits.Of(slope)))));
}
