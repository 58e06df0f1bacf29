namespace StatGen.Hypotheses;

/// <summary>
/// The likelihood of a spectrum for cosines y that hold an unknown multiple of one of several patterns g. With the precisions w of m
/// cosines, it is the sum over the patterns of sqrt(det(w) g'g / g'wg) (y'wy - (y'wg)² / g'wg)^((1 - m) / 2).
/// </summary>
internal sealed class RestrictedLikelihood(double[] cosines, double[][] patterns)
{
    /// <summary>A pattern that repeats exactly may have no slow part at all.</summary>
    private const double LeastSquares = 1e-30;

    private readonly double[] _squares = FitRows.Product(cosines, cosines);

    private readonly (double[] Products, double[] Squares, double Size)[] _patterns = Array.ConvertAll(patterns, pattern =>
        (FitRows.Product(pattern, cosines), FitRows.Product(pattern, pattern), Reductions.Dot(pattern, pattern))
    );

    public double LogOf(SpectrumShape shape)
    {
        double total = Reductions.Dot(_squares, shape.Precisions);
        double[] logs = Array.ConvertAll(_patterns, pattern =>
        {
            (double product, double size) = (
                Reductions.Dot(pattern.Products, shape.Precisions),
                Reductions.Dot(pattern.Squares, shape.Precisions)
            );
            double unexplained = Math.Max(total - (product * product / size), LeastSquares);
            return -(Math.Log(size / pattern.Size) + ((cosines.Length - 1) * Math.Log(unexplained))) / 2;
        });
        double best = logs.Max();
        return best + Math.Log(logs.Sum(log => Math.Exp(log - best))) - (shape.LogDeterminant / 2);
    }
}
