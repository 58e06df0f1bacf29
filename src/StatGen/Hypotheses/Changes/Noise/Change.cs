namespace StatGen.Hypotheses;

/// <summary>A change that was fitted to a series by least squares.</summary>
/// <param name="Size">What the test looks at, scaled so that noise of variance 1 would give it the standard error 1.</param>
/// <param name="Place">The values before a step.</param>
/// <param name="Height">How far the series falls at a step, or rises with each value along a line.</param>
internal readonly record struct FittedChange(double Size, int Place, double Height);

/// <summary>A way in which the level of a series may change.</summary>
internal abstract class Change
{
    public static Change Step { get; } = new StepChange();

    public static Change Line { get; } = new LineChange();

    /// <summary>Fits the change, and leaves the residuals in place of the values. It does not allocate.</summary>
    public abstract FittedChange Remove(Span<double> values);

    /// <summary>
    /// So many <see cref="Cosines"/> of each pattern that the change may have over n values, with a height of 1. The fitted one is first.
    /// </summary>
    public abstract double[][] Patterns(FittedChange fitted, int n, int cosines);

    /// <summary>The fit, and the residuals as a new series.</summary>
    public (FittedChange Fit, double[] Residuals) Fit(ReadOnlySpan<double> values)
    {
        double[] residuals = values.ToArray();
        return (Remove(residuals), residuals);
    }
}
