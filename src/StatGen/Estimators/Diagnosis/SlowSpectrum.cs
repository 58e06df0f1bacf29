using System.Numerics;

namespace StatGen;

/// <summary>
/// What the slowest movements of a series say of its memory, and so of the error of its mean. Its <see cref="Cosines"/> are nearly
/// independent and normal, with variances that follow the spectrum. So each <see cref="SpectrumShape"/> has a likelihood, and gives the
/// mean a Student's t.
/// </summary>
internal sealed class SlowSpectrum
{
    public const int LeastValues = 8;
    private const int MostCosines = 512;

    /// <summary>The four slowest cosines seldom hold this share of the variance under long memory.</summary>
    private const double MostSlowestShare = 0.25;

    private readonly double _slowestShare;

    /// <summary>The logarithm of the mean likelihood of each family of shapes.</summary>
    private readonly (double Fading, double Lasting, double Wandering) _evidence;

    /// <summary>Takes at least <see cref="LeastValues"/> values with mean 0 and variance 1.</summary>
    public SlowSpectrum(ReadOnlySpan<double> standard)
    {
        int n = standard.Length;
        double[] squares = Cosines.Of(standard, CountFor(n));
        for (int j = 0; j < squares.Length; j++)
        {
            // A pattern that repeats exactly may have no slow part at all.
            squares[j] = Math.Max(squares[j] * squares[j], 1e-30);
        }

        _slowestShare = Reductions.Sum(squares.AsSpan(0, LeastValues / 2)) / n;
        SpectrumShape.Families shapes = SpectrumShape.For(squares.Length, n / Cosines.Summed(n, squares.Length) / squares.Length);
        Lasting = Fit(shapes.Lasting, squares, n, out _evidence.Lasting);
        Fit(shapes.Fading, squares, n, out _evidence.Fading);
        Fit(shapes.Wandering, squares, n, out _evidence.Wandering);
    }

    /// <summary>The shapes of long memory, with weights that add up to 1.</summary>
    public Fitted[] Lasting { get; }

    /// <summary>The mean of d, where short memory counts as 0 and was as likely as long before the data was seen.</summary>
    public double Memory => ChanceOfLongMemory(prior: 0.5) * Lasting.Sum(fit => fit.Weight * fit.Shape.Memory);

    /// <summary>
    /// False where long memory explains the slow movements better than a trend, a shift or a random walk does. The peak of a season
    /// misleads that comparison, so very large slow movements are enough by themselves.
    /// </summary>
    public bool MayLackALevel => _evidence.Wandering > _evidence.Lasting || _slowestShare > MostSlowestShare;

    /// <summary>The probability of long memory against short, given what it was before the data was seen.</summary>
    public double ChanceOfLongMemory(double prior) =>
        1 / (1 + Math.Exp(Math.Log((1 - prior) / prior) + _evidence.Fading - _evidence.Lasting));

    /// <summary>Few counts are in use, so that their shapes can be kept.</summary>
    public static int CountFor(int n)
    {
        int wanted = Math.Min(n / 2, MostCosines);
        int step = 1 << (BitOperations.Log2((uint)wanted) - 2);
        return wanted / step * step;
    }

    private static Fitted[] Fit(SpectrumShape[] shapes, double[] squares, int n, out double evidence)
    {
        int count = squares.Length;
        var fits = new Fitted[shapes.Length];
        double best = double.NegativeInfinity;
        for (int i = 0; i < shapes.Length; i++)
        {
            double height = Reductions.Dot(squares, shapes[i].Precisions) / count;
            double logLikelihood = -(shapes[i].LogDeterminant + (count * Math.Log(height))) / 2;
            fits[i] = new(logLikelihood, new(Math.Sqrt(height * shapes[i].OfMean / n), count), shapes[i]);
            best = Math.Max(best, logLikelihood);
        }

        (double priors, double weights) = (0, 0);
        for (int i = 0; i < shapes.Length; i++)
        {
            fits[i].Weight = shapes[i].Prior * Math.Exp(fits[i].Weight - best);
            priors += shapes[i].Prior;
            weights += fits[i].Weight;
        }

        for (int i = 0; i < shapes.Length; i++)
        {
            fits[i].Weight /= weights;
        }

        evidence = best + Math.Log(weights / priors);
        return fits;
    }

    /// <summary>One shape, fitted to the series.</summary>
    /// <param name="Weight">Its probability within its family.</param>
    /// <param name="Error">That of the series' mean.</param>
    /// <param name="Shape">The shape.</param>
    public record struct Fitted(double Weight, NoisyError Error, SpectrumShape Shape);
}
