using MathNet.Numerics.Distributions;

namespace StatGen;

/// <summary>
/// The ends of a secant in a quantile's probability. Each lies midway between two neighbouring values, so the share of the windows
/// between them is exact, with ties too and whichever way a kernel compares with the quantile.
/// </summary>
/// <param name="Below">The lower end, less the quantile.</param>
/// <param name="Above">The upper end, less the quantile.</param>
/// <param name="Share">The share of the windows between the ends.</param>
/// <param name="Lift">Lifts a quantile that equals a value just above it, so that a kernel's &lt; and &lt;= agree.</param>
/// <param name="Doubt">Why the secant is no slope; null where it is one.</param>
internal sealed record QuantileBand(double Below, double Above, double Share, double Lift, string? Doubt)
{
    /// <summary>A wider band would take in the part of a tail where the quantile bends sharply.</summary>
    public const double MostOfATail = 0.5;

    private const double LiftShare = 1e-6;

    public static QuantileBand Round(double quantile, double p, ReadOnlySpan<double> values)
    {
        int n = values.Length;
        if (!double.IsFinite(quantile))
        {
            return Doubted(quantile, "one of its quantiles is not a finite number");
        }

        Neighbours centre = Neighbours.Of(quantile, values);
        if (centre.Equal == n)
        {
            return new(0, 0, 1, 0, null);
        }

        if (Math.Min(p, 1 - p) * (n - 1) < 1)
        {
            return Doubted(quantile, Invariant.Text($"its quantile at {p:G4} rests on the most extreme value"));
        }

        int cut = centre.Less + centre.Equal;
        int reach = Math.Max(1, (int)Math.Round(n * Math.Min(HallSheather(p, n), MostOfATail * Math.Min(p, 1 - p))));
        using var scratch = new Scratch<double>(n);
        values.CopyTo(scratch.Span);
        Neighbours first = Neighbours.Of(Selection.Smallest(scratch.Span, Math.Max(cut - reach, 0)), values);
        Neighbours last = Neighbours.Of(Selection.Smallest(scratch.Span, Math.Min(cut + reach, n) - 1), values);
        (double lower, int countBelow) = first.Less > 0 ? first.GapBelow : first.GapAbove;
        (double upper, int countToUpper) = last.Less + last.Equal < n ? last.GapAbove : last.GapBelow;
        if (cut == n || countToUpper <= countBelow || !double.IsFinite(upper - lower))
        {
            return Doubted(quantile, Invariant.Text($"too many values are tied round its quantile at {p:G4}"));
        }

        double lift = centre.Equal == 0 ? 0 : Math.Max(LiftShare * (centre.Next - quantile), Math.BitIncrement(quantile) - quantile);
        return new(lower - quantile - lift, upper - quantile - lift, (countToUpper - countBelow) / (double)n, lift, null);
    }

    /// <summary>Its ends serve only to find the outputs that use the quantile.</summary>
    private static QuantileBand Doubted(double quantile, string doubt) => new(-1 - Math.Abs(quantile), 1 + Math.Abs(quantile), 1, 0, doubt);

    /// <summary>Hall and Sheather's (1988) half width in p, for a 95% interval.</summary>
    private static double HallSheather(double p, int n)
    {
        const double Critical = 1.96;
        double z = Normal.InvCDF(0, 1, p);
        double density = Normal.PDF(0, 1, z);
        return Math.Cbrt(1.5 * Critical * Critical * density * density / (((2 * z * z) + 1) * n));
    }

    /// <summary>How many values lie below a value and at it, and the nearest on each side.</summary>
    private readonly record struct Neighbours(double Value, int Less, int Equal, double Previous, double Next)
    {
        public (double Middle, int CountBelow) GapBelow => ((Previous / 2) + (Value / 2), Less);

        public (double Middle, int CountBelow) GapAbove => ((Value / 2) + (Next / 2), Less + Equal);

        public static Neighbours Of(double value, ReadOnlySpan<double> values)
        {
            (int less, int equal, double previous, double next) = (0, 0, double.NegativeInfinity, double.PositiveInfinity);
            foreach (double other in values)
            {
                less += other < value ? 1 : 0;
                equal += other == value ? 1 : 0;
                previous = other < value & other > previous ? other : previous;
                next = other > value & other < next ? other : next;
            }

            return new(value, less, equal, previous, next);
        }
    }
}
