using System.Numerics.Tensors;

namespace StatGen;

/// <summary>A coefficient, or a linear combination of coefficients.</summary>
/// <param name="Name">What a report calls it.</param>
/// <param name="Estimate">Its fitted value.</param>
/// <param name="Direction">A vector of length 1 in the coordinates of <see cref="FitRows"/>.</param>
/// <param name="Size">How far it moves with a step of 1 in that direction. Kept apart, its square need never be taken.</param>
internal sealed record Contrast(string Name, double Estimate, double[] Direction, double Size)
{
    /// <summary>Whether a scheme cannot show its error, so that it is to have no replicates.</summary>
    public bool IsBlind { get; init; }

    /// <summary>From its slope along each coordinate.</summary>
    public static Contrast Of(string name, double estimate, double[] slopes, double unit = 1)
    {
        double[] direction = new double[slopes.Length];
        double magnitude = Magnitude.Standardize(slopes, 0, direction);
        double length = Math.Sqrt(Reductions.Dot(direction, direction));
        TensorPrimitives.Divide(direction, length, direction);
        return new(name, estimate, direction, magnitude * length * unit);
    }

    /// <summary>How far it moves with a step that solves these equations; NaN where they do not determine it.</summary>
    public double Change(ReadOnlySpan<double> step, SemidefiniteFactor equations) =>
        !IsBlind && equations.Determines(Direction) ? Size * Reductions.Dot(Direction, step) : double.NaN;

    /// <summary>The sum of contrasts, each times its weight.</summary>
    public static Contrast Sum(string name, Contrast[] terms, double[] weights)
    {
        double[] factors = [.. terms.Zip(weights, (term, weight) => weight * term.Size)];
        double estimate = Reductions.Dot([.. terms.Select(term => term.Estimate)], weights);
        return Of(name, estimate, FitRows.Combine([.. terms.Select(term => term.Direction)], factors));
    }
}
