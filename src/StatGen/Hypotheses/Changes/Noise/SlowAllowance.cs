using System.Numerics.Tensors;

namespace StatGen.Hypotheses;

/// <summary>
/// The factor by which blocks understate the error of a change, for dependence that is slower than they are. Each
/// <see cref="SpectrumShape"/> gives one, and counts by its probability.
/// </summary>
/// <remarks>
/// A shape's likelihood is that of the cosines with a change of any height integrated out (restricted likelihood), and averaged over the
/// places that the change may have. So a real change is not taken for memory, and one that chance made does not hide the memory that
/// made it.
/// </remarks>
internal sealed class SlowAllowance
{
    /// <summary>Residuals are cut back to so many standard deviations, so that a few spikes do not flatten the spectrum.</summary>
    private const double Clip = 3;

    /// <summary>A higher step, in standard deviations, is no surer, and would cost digits.</summary>
    private const double MostHeight = 100;

    private readonly (double Weight, double Factor)[] _rivals;

    private SlowAllowance((double, double)[] rivals) => _rivals = rivals;

    public static SlowAllowance None { get; } = new([(1, 1)]);

    /// <summary>The probability of long memory.</summary>
    public double Chance { get; private init; }

    /// <summary>The root of the mean square of the factor.</summary>
    public double Widening => Math.Sqrt(_rivals.Sum(rival => rival.Weight * rival.Factor * rival.Factor));

    /// <param name="change">What was fitted.</param>
    /// <param name="fitted">The fit.</param>
    /// <param name="residuals">What it left.</param>
    /// <param name="lengths">The blocks that are drawn, and those from which a variance comes.</param>
    /// <param name="prior">The probability of long memory before the data is seen.</param>
    public static SlowAllowance Of(
        Change change,
        FittedChange fitted,
        SeriesProfile residuals,
        (double Drawn, double Summed) lengths,
        double prior
    )
    {
        if (!(residuals.Deviation > 0))
        {
            return None;
        }

        Cancellation.Check();
        (int n, int count) = (residuals.Count, SlowSpectrum.CountFor(residuals.Count));
        double[][] patterns = change.Patterns(fitted, n, count);
        double[] cosines = Cosines.Of(Clipped(residuals.Values), count);
        double height = Math.Clamp(fitted.Height / residuals.Deviation, -MostHeight, MostHeight);
        TensorPrimitives.MultiplyAdd<double>(patterns[0], height, cosines, cosines);

        var likelihood = new RestrictedLikelihood(cosines, patterns);
        var shortfall = new BlockShortfall(patterns, n, lengths);
        SpectrumShape.Families shapes = SpectrumShape.For(count, n / Cosines.Summed(n, count) / count);
        double[] logWeights = [.. LogWeights(shapes.Fading, 1 - prior), .. LogWeights(shapes.Lasting, prior)];
        double best = logWeights.Max();
        double[] weights = Array.ConvertAll(logWeights, logWeight => Math.Exp(logWeight - best));
        double total = weights.Sum();
        return new([.. shapes.Fading.Concat(shapes.Lasting).Zip(weights, (shape, weight) => (weight / total, shortfall.Under(shape)))])
        {
            Chance = weights.Skip(shapes.Fading.Length).Sum() / total,
        };

        IEnumerable<double> LogWeights(SpectrumShape[] family, double chance)
        {
            double priors = family.Sum(shape => shape.Prior);
            return family.Select(shape => Math.Log(chance * shape.Prior / priors) + likelihood.LogOf(shape));
        }
    }

    /// <summary>The factor of the shape that a uniform number picks.</summary>
    public double Factor(double uniform)
    {
        int rival = 0;
        while (rival < _rivals.Length - 1 && (uniform -= _rivals[rival].Weight) >= 0)
        {
            rival++;
        }

        return _rivals[rival].Factor;
    }

    private static double[] Clipped(double[] standard)
    {
        double[] clipped = new double[standard.Length];
        TensorPrimitives.Clamp(standard, -Clip, Clip, clipped);
        TensorPrimitives.Subtract(clipped, Reductions.Mean(clipped), clipped);
        return clipped;
    }
}
