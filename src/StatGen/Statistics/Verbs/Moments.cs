using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using StatGen.CompilerServices;

namespace StatGen;

/// <summary>
/// The moments of one or two kernels, a and b, from which a moment verb and its influence follow. Those that the verb does not need are 0.
/// </summary>
internal readonly record struct Moments(Verb Verb, double MeanA, double MeanB, double VarianceA, double VarianceB, double Covariance)
{
    public double Value
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            Verb switch
            {
                Verb.Mean => MeanA,
                Verb.Variance => VarianceA,
                Verb.Covariance => Covariance,
                _ when AreTwins => Covariance / VarianceA,
                _ => Math.Clamp(Covariance / (Math.Sqrt(VarianceA) * Math.Sqrt(VarianceB)), -1, 1),
            };
    }

    /// <summary>Whether the kernels of a correlation vary as one, so that it is exactly 1 or -1.</summary>
    public bool AreTwins => VarianceA == VarianceB && VarianceA == Math.Abs(Covariance);

    /// <summary>Whether it is a correlation so near 1 or -1 that only the drawn values can tell.</summary>
    public bool MayBePerfectCorrelation
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Verb == Verb.Correlation && !AreTwins && 1 - Math.Abs(Value) < 1e-9;
    }

    /// <summary>With a and b measured from their means, a window's influence is A a + AA a^2 + AB a b + BB b^2, plus a constant.</summary>
    public (double A, double AA, double AB, double BB) Influence =>
        Verb switch
        {
            Verb.Mean => (1, 0, 0, 0),
            Verb.Variance => (0, 1, 0, 0),
            Verb.Covariance => (0, 0, 1, 0),
            _ => (0, -Value / (2 * VarianceA), 1 / (Math.Sqrt(VarianceA) * Math.Sqrt(VarianceB)), -Value / (2 * VarianceB)),
        };

    /// <summary>
    /// The weights of a, b and their products in the influence, where a and b are measured from points so far below their means.
    /// </summary>
    public (double A, double B, double AA, double AB, double BB) InfluenceAbout(double shiftA, double shiftB)
    {
        (double linear, double aa, double ab, double bb) = Influence;
        return (linear - (2 * aa * shiftA) - (ab * shiftB), -(ab * shiftA) - (2 * bb * shiftB), aa, ab, bb);
    }

    public static Moments OfMean(double mean) => new(Verb.Mean, mean, 0, 0, 0, 0);

    /// <summary>Computes them in two passes, so that equal values have a variance of exactly 0.</summary>
    public static Moments Of(Verb verb, ReadOnlySpan<double> a, ReadOnlySpan<double> b, double[]? weights)
    {
        bool isPair = verb.TakesTwoKernels();
        double meanA = Mean(a, weights),
            meanB = isPair ? Mean(b, weights) : 0;
        return new(
            verb,
            meanA,
            meanB,
            verb is Verb.Variance or Verb.Correlation ? MeanProduct(a, meanA, a, meanA, weights) : 0,
            verb is Verb.Correlation ? MeanProduct(b, meanB, b, meanB, weights) : 0,
            isPair ? MeanProduct(a, meanA, b, meanB, weights) : 0
        );
    }

    /// <summary>A window of weight 0 does not count, even where its value is not finite.</summary>
    public static double Mean(ReadOnlySpan<double> values, double[]? weights)
    {
        if (weights is null)
        {
            double middle = Reductions.Middle(values);
            return MeanFrom(middle, Reductions.Sum(values, middle), values.Length);
        }

        double first = values[Math.Max(0, weights.AsSpan().IndexOfAnyExcept(0.0))];
        double centre = double.IsFinite(first) ? first : 0;
        return centre + WeightedMean(values, centre, [], 0, weights);
    }

    /// <summary>
    /// A mean from the sum of the distances to a centre. Where the plain total is exact, as for counts, it is divided once, so that the
    /// mean
    /// is the same for any centre and 3 in 10 is 0.3.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double MeanFrom(double centre, double sum, double mass)
    {
        double ofCentre = centre * mass;
        double total = ofCentre + sum;
        bool isExact = total - ofCentre == sum && total - sum == ofCentre && Math.FusedMultiplyAdd(centre, mass, -ofCentre) == 0;
        return isExact ? total / mass : centre + (sum / mass);
    }

    /// <summary>Writes each window's influence, up to a constant, from its kernels' values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteInfluence(ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> influence)
    {
        (_, double aa, double ab, double bb) = Influence;
        if (Verb == Verb.Mean)
        {
            TensorPrimitives.Subtract(a, MeanA, influence);
            return;
        }

        int i = 0;
        for (; i <= a.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            (Vector<double> x, Vector<double> y) = (
                Vector.Create(a[i..]) - Vector.Create(MeanA),
                Vector.Create(b[i..]) - Vector.Create(MeanB)
            );
            ((aa * x * x) + (y * ((ab * x) + (bb * y)))).CopyTo(influence[i..]);
        }

        for (; i < a.Length; i++)
        {
            (double x, double y) = (a[i] - MeanA, b[i] - MeanB);
            influence[i] = (aa * x * x) + (y * ((ab * x) + (bb * y)));
        }
    }

    /// <summary>The change in the verb's value that counts as a whole unit, given the same for its kernels.</summary>
    public double Unit(double unitA, double unitB) =>
        Verb switch
        {
            Verb.Mean => unitA,
            Verb.Variance => VarianceA,
            Verb.Covariance => unitA * unitB,
            _ => 1,
        };

    private static double MeanProduct(ReadOnlySpan<double> a, double meanA, ReadOnlySpan<double> b, double meanB, double[]? weights) =>
        weights is null ? Reductions.CrossProducts(a, meanA, b, meanB) / a.Length : WeightedMean(a, meanA, b, meanB, weights);

    private static double WeightedMean(ReadOnlySpan<double> a, double centreA, ReadOnlySpan<double> b, double centreB, double[] weights) =>
        Reductions.WeightedProducts(weights.AsSpan(0, a.Length), a, centreA, b, centreB) / Reductions.Sum(weights.AsSpan(0, a.Length));
}
