using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace StatGen;

/// <summary>A standard error that is itself uncertain, so that an estimate's error over it follows Student's t.</summary>
/// <remarks>
/// It passes between t and the normal z of the same tail by z = (8 f + 1) / (8 f + 3) sqrt(f log(1 + t² / f)) for f degrees of freedom.
/// That is quick, and only compares and mixes errors: an interval uses the true distribution.
/// </remarks>
/// <param name="Size">The standard error.</param>
/// <param name="Freedom">The degrees of freedom of t.</param>
internal readonly record struct NoisyError(double Size, double Freedom)
{
    private const double Inner = 1;
    private const double Outer = 1.96;

    /// <summary>With fewer degrees, a mixture's t would reach much further than any of its parts at the highest levels.</summary>
    private const double LeastFreedom = 3;
    private const double Accuracy = 1e-12;

    /// <summary>Half the width of a 95% interval.</summary>
    public double Margin => At(Outer);

    private double Shrinkage => ((8 * Freedom) + 1) / ((8 * Freedom) + 3);

    /// <summary>
    /// One error that stands for several rival ones, with weights that add up to 1. It has the 68% and the 95% interval of their mixture,
    /// so rivals that differ much leave few degrees of freedom.
    /// </summary>
    public static NoisyError Mix(IReadOnlyList<(double Weight, NoisyError Error)> rivals)
    {
        (double inner, double outer) = (MixtureAt(rivals, Inner), MixtureAt(rivals, Outer));
        (double least, double most) = (LeastFreedom, 0);
        foreach ((_, NoisyError error) in rivals)
        {
            (least, most) = (Math.Min(least, error.Freedom), Math.Max(most, error.Freedom));
        }

        double freedom = Root(each => (outer / inner) - (new NoisyError(1, each).Margin / new NoisyError(1, each).At(Inner)), least, most);
        return new(outer / new NoisyError(1, freedom).Margin, freedom);
    }

    /// <summary>The error of a sum of independent parts. Their degrees of freedom combine by Satterthwaite's (1946) rule.</summary>
    public static NoisyError Sum(IReadOnlyList<NoisyError> parts)
    {
        double size = parts.Aggregate(0.0, (sum, part) => double.Hypot(sum, part.Size));
        return new(size, 1 / parts.Where(part => part.Size != 0).Sum(part => Math.Pow(part.Size / size, 4) / part.Freedom));
    }

    public NoisyError Times(double factor) => new(factor * Size, Freedom);

    /// <summary>The t on other degrees of freedom that is as rare as this distance, however far out it is.</summary>
    public double AsRareAs(double distance, double freedom) => new NoisyError(1, freedom).At(ZOf(distance));

    public NoisyError AtLeast(NoisyError other) => Margin > other.Margin ? this : other;

    private static double MixtureAt(IReadOnlyList<(double Weight, NoisyError Error)> rivals, double z)
    {
        (double least, double most) = (double.MaxValue, 0);
        foreach ((_, NoisyError error) in rivals)
        {
            (least, most) = (Math.Min(least, error.At(z)), Math.Max(most, error.At(z)));
        }

        double wanted = SpecialFunctions.Erfc(z / Constants.Sqrt2);
        return least * Math.Exp(Root(step => wanted - Beyond(least * Math.Exp(step)), 0, Math.Log(most / least)));

        double Beyond(double distance)
        {
            double share = 0;
            for (int i = 0; i < rivals.Count; i++)
            {
                share += rivals[i].Weight * SpecialFunctions.Erfc(rivals[i].Error.ZOf(distance) / Constants.Sqrt2);
            }

            return share;
        }
    }

    /// <summary>Where a rising function is 0, or the nearer end if it is nowhere.</summary>
    private static double Root(Func<double, double> rising, double low, double high)
    {
        if (!(rising(low) < 0))
        {
            return low;
        }

        return rising(high) > 0 ? Brent.FindRoot(rising, low, high, Accuracy * high) : high;
    }

    private double At(double z) => Size * Math.Sqrt(Freedom * double.ExpM1(z * z / (Shrinkage * Shrinkage * Freedom)));

    private double ZOf(double distance) => Shrinkage * Math.Sqrt(Freedom * Math.Log(1 + (distance / Size * (distance / Size) / Freedom)));
}
