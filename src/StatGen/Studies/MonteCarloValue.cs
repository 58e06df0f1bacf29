namespace StatGen.Studies;

/// <summary>A figure from a simulation. It is NaN where no series gave one, and its error is NaN where only one did.</summary>
/// <param name="Value">The figure.</param>
/// <param name="Error">How much it would vary from seed to seed, as a standard deviation.</param>
public readonly record struct MonteCarloValue(double Value, double Error)
{
    private const double Z = 1.959963984540054;

    /// <summary>The figure and its error, as <c>0.0123 ± 0.0004</c>.</summary>
    public override string ToString() => Invariant.Text($"{Digits.Of(Value, Error)} ± {Error:G2}");

    /// <summary>The error is the standard deviation, with divisor n - 1, over sqrt(n).</summary>
    internal static MonteCarloValue MeanOf(double[] values) =>
        values.Length == 0 || Reductions.IndexOfNonFinite(values) >= 0
            ? new(values.Sum() / values.Length, double.NaN)
            : new(Reductions.Mean(values), Math.Sqrt(Reductions.Variance(values) / (values.Length - 1)));

    /// <summary>The error is the width of the median's distribution-free 95% interval over 2 z (McKean and Schrader, 1984).</summary>
    internal static MonteCarloValue MedianOf(double[] values)
    {
        if (values.Length < 2)
        {
            return MeanOf(values);
        }

        double[] scratch = [.. values];
        double reach = Math.Min(0.5, Z / 2 / Math.Sqrt(values.Length));
        return new(
            Selection.Median(scratch),
            (Selection.Quantile(scratch, 0.5 + reach) - Selection.Quantile(scratch, 0.5 - reach)) / (2 * Z)
        );
    }
}
