using MathNet.Numerics.Distributions;

namespace StatGen;

/// <summary>The confidence bounds of a difference or a ratio, and the p-values that invert them.</summary>
internal abstract class ContrastEnds
{
    /// <summary>Past this normal quantile a probability is smaller than any run can report.</summary>
    private const double Farthest = 6;

    public abstract double Estimate { get; }

    public abstract double StandardError { get; }

    public abstract double Bias { get; }

    /// <summary>The results whose default intervals the bounds are made of.</summary>
    public abstract IReadOnlyList<BootstrapResult> Sources { get; }

    /// <summary>The bound that the true value lies below with probability p.</summary>
    public abstract double Bound(double p);

    /// <summary>1 or -1 as the <see cref="Bound"/> lies above or below a value, and 0 where only rounding parts them.</summary>
    public abstract double SideOf(double p, double value);

    /// <summary>The probability at which the bound of one side reaches a value.</summary>
    public double Tail(double value, Alternative alternative)
    {
        if (double.IsNaN(SideOf(0.5, value)) || Sources.Any(Underflow.Hides))
        {
            return double.NaN;
        }

        // The value is ruled out by a lower bound above it, or by an upper bound below it.
        double sign = alternative == Alternative.Greater ? 1 : -1;
        return Normal.CDF(
            0,
            1,
            Threshold.Last(z => z < -Farthest || (z < Farthest && sign * SideOf(Normal.CDF(0, 1, sign * z), value) <= 0))
        );
    }

    protected static double SignOf(double excess, double rounding) =>
        Math.Abs(excess) <= rounding ? 0 : Math.Clamp(excess * double.PositiveInfinity, -1, 1);
}
