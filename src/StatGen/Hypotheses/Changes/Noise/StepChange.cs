using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace StatGen.Hypotheses;

/// <summary>
/// One shift of the level, at an unknown place. Its size is the largest difference between the means before and after a place, over that
/// difference's standard error (Andrews, 1993). The error is the pooled one or Welch's, whichever is larger: the first fails where the
/// short side is the noisier, and the second where that side has missed the rare large values.
/// </summary>
internal sealed class StepChange : Change
{
    /// <summary>The share of the series that each side must hold.</summary>
    public const double LeastShare = 0.1;

    /// <summary>The places, evenly spread, that stand for all.</summary>
    private const int Places = 16;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override FittedChange Remove(Span<double> values)
    {
        TensorPrimitives.Subtract(values, Reductions.Mean(values), values);
        int n = values.Length;
        int least = Math.Max(1, (int)(LeastShare * n));
        double squares = Reductions.Dot(values, values);
        (double sum, double squaresBefore) = (Reductions.Sum(values[..least]), Reductions.Dot(values[..least], values[..least]));
        (int place, double sumThere, double mostExplained, double largest) = (least, 0, 0, 0);
        (double perValue, double perSquare) = (1.0 / n, n / squares);
        for (int before = least; before <= n - least; before++)
        {
            double share = before * perValue;
            double pooled = before * (1 - share);
            if (sum * sum > mostExplained * pooled)
            {
                (place, sumThere, mostExplained) = (before, sum, sum * sum / pooled);
            }

            if (sum * sum > largest * pooled)
            {
                double welch = perSquare * (((1 - share) * (1 - share) * squaresBefore) + (share * share * (squares - squaresBefore)));
                largest = Math.Max(largest, sum * sum / Math.Max(pooled, welch));
            }

            sum += values[before];
            squaresBefore += values[before] * values[before];
        }

        (double first, double second) = (sumThere / place, -sumThere / (n - place));
        TensorPrimitives.Subtract(values[..place], first, values[..place]);
        TensorPrimitives.Subtract(values[place..], second, values[place..]);
        return new(Math.Sqrt(largest), place, first - second);
    }

    public override double[][] Patterns(FittedChange fitted, int n, int cosines)
    {
        double[] scales = [.. Enumerable.Range(1, cosines).Select(j => 1 / (Math.Sqrt(2.0 * n) * Math.Sin(Math.PI * j / (2.0 * n))))];
        IEnumerable<double> spread = Enumerable.Range(0, Places).Select(i => LeastShare + ((1 - (2 * LeastShare)) * (i + 0.5) / Places));
        return [.. spread.Prepend((double)fitted.Place / n).Select(OnesUpTo)];

        double[] OnesUpTo(double share) => [.. scales.Select((scale, j) => scale * Math.Sin(Math.PI * (j + 1) * share))];
    }
}
