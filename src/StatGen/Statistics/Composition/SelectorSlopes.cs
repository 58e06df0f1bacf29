namespace StatGen;

/// <summary>
/// The slopes of a <see cref="Selector"/> in each of its inputs, by central differences. It holds the inputs, so each worker has its own.
/// </summary>
internal sealed class SelectorSlopes
{
    /// <summary>A step is this share of its input's standard error, which is far above rounding and too short for a bend to show.</summary>
    private const double ShareOfError = 0.01;

    /// <summary>The share of the input itself, where it has no standard error.</summary>
    private const double ShareOfValue = 1e-5;

    private readonly Selector _selector;
    private readonly OutputList<double> _named;

    public SelectorSlopes(Selector selector, IReadOnlyList<string> names)
    {
        (_selector, Inputs) = (selector, new double[names.Count]);
        _named = new(names, Inputs);
    }

    public double[] Inputs { get; }

    /// <summary>The function at the inputs.</summary>
    public double Value => _selector.Apply(_named);

    /// <summary>The same, but NaN where the function refuses them.</summary>
    public double ValueOrNaN => _selector.TryApply(_named);

    /// <summary>The step in each output of a statistic that offers an influence.</summary>
    public static double[] StepsFor(BoundStatistic source) =>
        [
            .. source.Estimate.Select(
                (value, output) =>
                    VerbProbe.ErrorOf(source.Influence[output]) is > 0 and var error
                        ? ShareOfError * error
                        : ShareOfValue * (double.IsNormal(value) ? Math.Abs(value) : 1)
            ),
        ];

    /// <summary>How far the function rises over the step below one input, and over the step above it.</summary>
    public (double Below, double Above) Rises(int input, double step)
    {
        double value = ValueOrNaN;
        return (value - With(input, Inputs[input] - step), With(input, Inputs[input] + step) - value);
    }

    public double Slope(int input, double step) => (With(input, Inputs[input] + step) - With(input, Inputs[input] - step)) / (2 * step);

    /// <summary>Whether the function changes when an input is lost, or moves.</summary>
    public bool Uses(int input) => ((double[])[double.NaN, 0, 2 * Inputs[input]]).Any(other => !With(input, other).Equals(ValueOrNaN));

    private double With(int input, double other)
    {
        (double kept, Inputs[input]) = (Inputs[input], other);
        double value = ValueOrNaN;
        Inputs[input] = kept;
        return value;
    }
}
