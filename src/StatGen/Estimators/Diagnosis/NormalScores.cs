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
    private const int Levels = 32;
    private const int MostSampled = 1024;

    /// <summary>Values of a size near 1 that lie this close are taken as tied.</summary>
    private const double Rounding = 1e-9;

    /// <summary>The distance between the scores of two levels.</summary>
    private const double Step = 0.2;

    private static readonly double[] SharesBelow = ShareBelowEachLevel();

    /// <summary>Takes a series with variance 1. The scores have mean 0 and variance 1, or are all 0.</summary>
    public static double[] Of(ReadOnlySpan<double> standard)
    {
        int n = standard.Length;
        double[] sample = new double[Math.Min(n, MostSampled)];
        for (int i = 0; i < sample.Length; i++)
        {
            sample[i] = standard[(int)((long)i * n / sample.Length)];
        }

        Array.Sort(sample);
        Span<double> edges = stackalloc double[Levels];
        for (int level = 1; level < Levels; level++)
        {
            edges[level] = sample[(int)(sample.Length * SharesBelow[level])];
        }

        double[] scores = new double[n];
        AddLevels(standard, edges, Rounding, scores);
        AddLevels(standard, edges, -Rounding, scores);
        double mean = Reductions.Mean(scores);
        double deviation = Math.Sqrt(Reductions.CrossProducts(scores, mean, scores, mean) / n);
        TensorPrimitives.Subtract(scores, mean, scores);
        TensorPrimitives.Multiply(scores, deviation > Rounding ? 1 / deviation : 0, scores);
        return scores;
    }

    /// <summary>Adds each value's level, with ties counted up or down.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddLevels(ReadOnlySpan<double> values, ReadOnlySpan<double> edges, double shift, Span<double> scores)
    {
        for (int i = 0; i < values.Length; i++)
        {
            (double value, int level) = (values[i] + shift, 0);
            level += (value > edges[16] ? 1 : 0) << 4;
            level += (value > edges[level + 8] ? 1 : 0) << 3;
            level += (value > edges[level + 4] ? 1 : 0) << 2;
            level += (value > edges[level + 2] ? 1 : 0) << 1;
            level += value > edges[level + 1] ? 1 : 0;
            scores[i] += level;
        }
    }

    private static double[] ShareBelowEachLevel()
    {
        double[] shares = new double[Levels];
        for (int level = 0; level < Levels; level++)
        {
            shares[level] = Normal.CDF(0, 1, Step * (level - (Levels / 2)));
        }

        return shares;
    }
}
