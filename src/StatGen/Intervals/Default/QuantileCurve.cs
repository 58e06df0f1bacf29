namespace StatGen;

/// <summary>
/// An output made of quantiles alone, as their probabilities move by so many standard errors. The error of the share below a quantile is
/// easy to find, and the data's own values turn it into the quantile's, lopsided as they are. This is Woodruff's interval.
/// </summary>
internal sealed class QuantileCurve
{
    /// <summary>The distances, in standard errors, at which the output is evaluated on each side.</summary>
    private static readonly double[] Knots = [.. Enumerable.Range(0, 17).Select(step => step / 4.0), 4.5, 5, 6, 8, 12, 20, 50];

    private readonly double[] _below;
    private readonly double[] _above;
    private readonly bool _hasSteps;

    /// <param name="path">The output after a move that is so large to first order.</param>
    /// <param name="estimate">The output on the data.</param>
    /// <param name="standardError">The unit of the moves.</param>
    public QuantileCurve(Func<double, double> path, double estimate, double standardError)
    {
        (_below, _above) = (Walk(-1), Walk(1));
        _hasSteps = HasAStep(_below) || HasAStep(_above);

        double[] Walk(int sign)
        {
            double[] values = [.. Knots.Select(_ => estimate)];
            for (int knot = 1; knot < values.Length; knot++)
            {
                double value = path(sign * Knots[knot] * standardError);
                values[knot] = double.IsFinite(value) && sign * value > sign * values[knot - 1] ? value : values[knot - 1];
            }

            return values;
        }
    }

    /// <summary>The output at a distance in standard errors, with its sign. On tied data it is rounded outwards to the next knot.</summary>
    public double At(double distance)
    {
        double[] values = distance < 0 ? _below : _above;
        double size = Math.Min(Math.Abs(distance), Knots[^1]);
        int next = Array.FindIndex(Knots, knot => knot >= size);
        if (next == 0 || _hasSteps)
        {
            return values[next];
        }

        return Selection.Between(values[next - 1], values[next], (size - Knots[next - 1]) / (Knots[next] - Knots[next - 1]));
    }

    /// <summary>Whether it stands still somewhere before it has reached its last value.</summary>
    private static bool HasAStep(double[] values) =>
        values.Zip(values.Skip(1)).Any(pair => pair.First == pair.Second && pair.First != values[^1]);
}
