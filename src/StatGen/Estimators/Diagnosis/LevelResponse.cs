using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>
/// How much more often each value of a series comes when its level is high. In a normal series that is the value's own
/// <see cref="NormalScores">score</see>. But spikes may come whatever the level, as interrupts do among timings. So each score is moved
/// towards the mean score of the neighbours of all values that share it, as far as those are many enough to say.
/// </summary>
internal static class LevelResponse
{
    /// <summary>The neighbours lie from so many to so many places away. A burst of a few values is no change of level.</summary>
    private const int Nearest = 3;
    private const int Farthest = 12;

    /// <summary>How far a response is thought to lie from its score before the data is seen, as a standard deviation.</summary>
    private const double Departure = 0.5;

    /// <summary>The responses have mean 0, and their slope on the scores is near 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Of(double[] scores)
    {
        int n = scores.Length;
        using var scratch = new Scratch<double>(n);
        Span<double> around = scratch.Span;
        WriteSumsOfNeighbours(scores, around);
        double slope = Reductions.Dot(scores, around) / n;
        if (!(slope > 0))
        {
            return scores;
        }

        // The score itself counts for so many values.
        double weight = Math.Max(1, ((Reductions.Dot(around, around) / n / (slope * slope)) - 1) / (Departure * Departure));
        (double lowest, double highest) = Reductions.Range(scores);
        double scale = (NormalScores.MostValues - 1) / (highest - lowest);
        Span<(double Count, double Excess)> shared = stackalloc (double, double)[NormalScores.MostValues];
        for (int t = 0; t < n; t++)
        {
            ref (double Count, double Excess) own = ref shared[(int)(((scores[t] - lowest) * scale) + 0.5)];
            own = (own.Count + 1, own.Excess + (around[t] / slope) - scores[t]);
        }

        double[] responses = new double[n];
        for (int t = 0; t < n; t++)
        {
            (double count, double excess) = shared[(int)(((scores[t] - lowest) * scale) + 0.5)];
            responses[t] = scores[t] + (excess / (count + weight));
        }

        TensorPrimitives.Subtract(responses, Reductions.Mean(responses), responses);
        return responses;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteSumsOfNeighbours(ReadOnlySpan<double> scores, Span<double> sums)
    {
        double sum = 0;
        for (int t = -Farthest; t < scores.Length; t++)
        {
            sum += At(scores, t + Farthest) - At(scores, t + Nearest - 1) + At(scores, t - Nearest) - At(scores, t - Farthest - 1);
            if (t >= 0)
            {
                sums[t] = sum;
            }
        }

        static double At(ReadOnlySpan<double> scores, int t) => (uint)t < (uint)scores.Length ? scores[t] : 0;
    }
}
