using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;

namespace StatGen;

/// <summary>
/// A series with each value replaced by about the normal value of the same rank. No spike outweighs the rest in it, and no rising change
/// of the data alters it. The ranks are those among a few edges, so the series is never sorted.
/// </summary>
internal static class NormalScores
{
    /// <summary>The scores take at most so many evenly spaced values.</summary>
    public const int MostValues = (2 * Levels) - 1;

    private const int Levels = 32;
    private const int MostSampled = 1024;

    /// <summary>The distance between the normal values of two edges.</summary>
    private const double Step = 0.2;

    /// <summary>Values of a size near 1 that lie this close are taken as tied.</summary>
    private const double Rounding = 1e-9;

    /// <summary>Takes a series with variance 1. The scores have mean 0 and variance 1, or are all 0.</summary>
    public static double[] Of(ReadOnlySpan<double> standard)
    {
        (int n, int size) = (standard.Length, Math.Min(standard.Length, MostSampled));
        using var scratch = new Scratch<double>(size + 2);
        Span<double> sample = scratch.Span;
        (sample[0], sample[^1]) = (double.NegativeInfinity, double.PositiveInfinity);
        for (int i = 0; i < size; i++)
        {
            sample[i + 1] = standard[(int)((long)i * n / size)];
        }

        // A value that is tied with an edge, or lies between the two sampled values round it, counts as half past it.
        sample.Sort();
        Span<double> edges = stackalloc double[2 * (Levels - 1)];
        for (int level = 1; level < Levels; level++)
        {
            double rank = size * Normal.CDF(0, 1, Step * (level - (Levels / 2)));
            edges[(2 * level) - 2] = sample[(int)Math.Ceiling(rank + 0.5)] - Rounding;
            edges[(2 * level) - 1] = sample[(int)(rank + 0.5)] + Rounding;
        }

        double[] scores = GC.AllocateUninitializedArray<double>(n);
        WriteLevels(standard, edges, scores);
        TensorPrimitives.Subtract(scores, Reductions.Mean(scores), scores);
        double deviation = Math.Sqrt(Reductions.Dot(scores, scores) / n);
        TensorPrimitives.Multiply(scores, deviation > Rounding ? 1 / deviation : 0, scores);
        return scores;
    }

    /// <summary>Writes the number of edges that each value passes. They come in pairs. Any vector width counts the same.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteLevels(ReadOnlySpan<double> values, ReadOnlySpan<double> edges, Span<double> scores)
    {
        int i = 0;
        for (; i <= values.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            (Vector<double> some, Vector<long> levels) = (new(values[i..]), default);
            for (int edge = 1; edge < edges.Length; edge += 2)
            {
                levels -= Vector.GreaterThan(some, new(edges[edge - 1])) + Vector.GreaterThan(some, new(edges[edge]));
            }

            Vector.ConvertToDouble(levels).CopyTo(scores[i..]);
        }

        for (; i < values.Length; i++)
        {
            scores[i] = 0;
            foreach (double edge in edges)
            {
                scores[i] += values[i] > edge ? 1 : 0;
            }
        }
    }
}
