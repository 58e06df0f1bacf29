using System.Numerics.Tensors;

namespace StatGen;

/// <summary>One call of <see cref="Empirical.Ranks"/> in a statistic's run on the data.</summary>
/// <param name="Ranks">The rank of each window that was ranked against.</param>
/// <param name="Subset">Those windows; null for all.</param>
internal sealed record ProbedRanks(double[] Ranks, Subset? Subset);

/// <summary>A window of this rank takes a further share of the weight, in one call of <see cref="Empirical.Ranks"/> alone.</summary>
internal readonly record struct RankMove(int Call, double Rank, double Share);

/// <summary>
/// The part of a window's influence that works through the ranks of the others: more weight on it lifts every rank above its own. That
/// part depends only on the window's rank, and is a running sum over the windows above, so it is smooth. It is measured at a few ranks by
/// running the statistic, and interpolated between them.
/// </summary>
internal static class RankInfluence
{
    private const int Knots = 128;

    /// <summary>Enough to tell whether an output moves in steps.</summary>
    private const int TrialKnots = 8;

    /// <summary>A share of the weight so small that its effect is a derivative.</summary>
    private const double Slight = 1e-5;

    /// <summary>A derivative that misses this share of the secant has not seen a step, as of <c>rank(x) &gt; 0.9</c>.</summary>
    private const double MostMiss = 0.25;

    /// <summary>For each output, that part of each window's influence, centred.</summary>
    public static double[][] Of(VerbProbe probe)
    {
        double[][] total = [.. probe.Result.Select(_ => new double[probe.Windows])];
        double[] ofAll = new double[probe.Windows];
        foreach ((int call, ProbedRanks ranked) in probe.Rankings.Index())
        {
            if (ranked.Ranks.Length == 0 || double.IsNaN(ranked.Ranks[0]))
            {
                continue;
            }

            double[] sorted = [.. ranked.Ranks];
            Array.Sort(sorted);
            (double[] knots, double wide) = (KnotsOf(sorted, Knots), 1 / Math.Sqrt(sorted.Length + 1));

            // A narrower secant still passes a step, but hardly shows a bend.
            bool[] steps = FindSteps(probe, call, KnotsOf(sorted, TrialKnots), wide / 4);
            double[][] derivatives = steps.Contains(false) ? Slopes(probe, call, knots, Slight) : [];
            double[][] secants = steps.Contains(true) ? Slopes(probe, call, knots, wide) : [];
            for (int output = 0; output < total.Length; output++)
            {
                double[] slopes = Of(output, steps[output] ? secants : derivatives);
                double[] influence = Array.ConvertAll(ranked.Ranks, rank => Interpolate(knots, slopes, rank));
                TensorPrimitives.Subtract(influence, Reductions.Mean(influence), influence);
                ranked.Subset?.Spread(influence, ofAll);
                TensorPrimitives.Add<double>(total[output], ranked.Subset is null ? influence : ofAll, total[output]);
            }
        }

        return total;
    }

    /// <summary>
    /// Ranks that occur, closer together towards the ends, where a heavy tail bends the sum most. The sum leaps at a tie, so the ranks on
    /// either side of one are knots too. Where there are few ranks, all are.
    /// </summary>
    private static double[] KnotsOf(double[] sorted, int count)
    {
        double[] distinct = [.. sorted.Where((rank, place) => place == 0 || rank != sorted[place - 1])];
        IEnumerable<double> shares = Enumerable.Range(0, count + 1).Select(knot => (1 - double.CosPi((double)knot / count)) / 2);
        IEnumerable<double> knots = shares.SelectMany(share => Round(sorted[(int)Math.Round(share * (sorted.Length - 1))]));
        return distinct.Length <= count ? distinct : [.. knots.Distinct().Order()];

        double[] Round(double rank)
        {
            int place = Array.BinarySearch(distinct, rank);
            bool isLargeTie = sorted.AsSpan().Count(rank) * count > sorted.Length;
            return isLargeTie ? distinct[Math.Max(0, place - 1)..Math.Min(place + 2, distinct.Length)] : [rank];
        }
    }

    private static double[][] Slopes(VerbProbe probe, int call, double[] knots, double share) => Array.ConvertAll(knots, rank =>
        {
            double[] slopes = probe.With(new RankMove(call, rank, share));
            TensorPrimitives.Subtract<double>(slopes, probe.With(new RankMove(call, rank, -share)), slopes);
            TensorPrimitives.Divide(slopes, 2 * share, slopes);
            return slopes;
        });

    private static double[] Of(int output, double[][] slopes) => Array.ConvertAll(slopes, ofAll => ofAll[output]);

    /// <summary>For each output, whether it needs secants.</summary>
    private static bool[] FindSteps(VerbProbe probe, int call, double[] knots, double wide)
    {
        (double[][] derivatives, double[][] secants) = (Slopes(probe, call, knots, Slight), Slopes(probe, call, knots, wide));
        return [.. probe.Result.Select((_, output) => Misses(Of(output, derivatives), Of(output, secants)))];

        static bool Misses(double[] derivative, double[] secant) =>
            derivative.Zip(secant, (a, b) => Math.Abs(a - b)).Sum() > MostMiss * Reductions.SumOfMagnitudes(secant);
    }

    private static double Interpolate(double[] knots, double[] slopes, double rank)
    {
        int found = Array.BinarySearch(knots, rank);
        if (found >= 0)
        {
            return slopes[found];
        }

        (int below, int above) = (~found - 1, ~found);
        return double.Lerp(slopes[below], slopes[above], (rank - knots[below]) / (knots[above] - knots[below]));
    }
}
