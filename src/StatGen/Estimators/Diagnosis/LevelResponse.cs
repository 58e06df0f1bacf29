using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>
/// How much more often each value of a series comes when its level is high. In a normal series that is the value's own
/// <see cref="NormalScores">score</see>. But spikes may come whatever the level, as interrupts do among timings. So each score is moved
/// towards the mean score of the neighbours of all values that share it, as far as those are many enough to say.
/// </summary>
internal sealed class LevelResponse
{
    /// <summary>The neighbours lie from so many to so many places away. A burst of a few values is no change of level.</summary>
    private const int Nearest = 3;
    private const int Farthest = 12;

    /// <summary>How far a response is thought to lie from its score before the data is seen, as a standard deviation.</summary>
    private const double Departure = 0.5;

    private readonly double[] _scores;
    private readonly double _lowest;
    private readonly double _scale;

    /// <summary>What each of the few values of the scores gains. Only these are kept, so a long series needs no second copy.</summary>
    private readonly double[] _gains = new double[NormalScores.MostValues];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LevelResponse(double[] scores)
    {
        (_scores, int n) = (scores, scores.Length);
        using var scratch = new Scratch<double>(n);
        Span<double> around = scratch.Span;
        WriteSumsOfNeighbours(scores, around);
        double slope = Reductions.Dot(scores, around) / n;
        if (!(slope > 0))
        {
            return;
        }

        // The score itself counts for so many values.
        double weight = Math.Max(1, ((Reductions.Dot(around, around) / n / (slope * slope)) - 1) / (Departure * Departure));
        (_lowest, double highest) = Reductions.Range(scores);
        _scale = (NormalScores.MostValues - 1) / (highest - _lowest);
        Span<(double Count, double Excess)> shared = stackalloc (double, double)[NormalScores.MostValues];
        for (int t = 0; t < n; t++)
        {
            ref (double Count, double Excess) own = ref shared[PlaceOf(scores[t])];
            own = (own.Count + 1, own.Excess + (around[t] / slope) - scores[t]);
        }

        double mean = 0;
        for (int place = 0; place < _gains.Length; place++)
        {
            _gains[place] = shared[place].Excess / (shared[place].Count + weight);
            mean += _gains[place] * shared[place].Count / n;
        }

        TensorPrimitives.Subtract(_gains, mean, _gains);
    }

    /// <summary>Adds a multiple of each response. The responses have mean 0, and their slope on the scores is near 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(Span<double> sums, double factor)
    {
        (double[] scores, double[] gains) = (_scores, _gains);
        for (int t = 0; t < scores.Length; t++)
        {
            sums[t] += factor * (scores[t] + gains[PlaceOf(scores[t])]);
        }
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PlaceOf(double score) => double.ConvertToIntegerNative<int>(((score - _lowest) * _scale) + 0.5);
}
