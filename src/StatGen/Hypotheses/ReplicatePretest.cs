using MathNet.Numerics;

namespace StatGen.Hypotheses;

/// <summary>
/// Davidson and MacKinnon's (2000) choice of the number of replicates. A test goes from B replicates to 2 B + 1 until a binomial test
/// shows on which side of the level the p-value of endless replicates lies.
/// </summary>
internal static class ReplicatePretest
{
    /// <summary>Enough for a critical value at 1%, which a result prints, not to be the most extreme replicate.</summary>
    public const int FirstReplicates = 199;

    /// <summary>The level of the binomial test, and so the most chance that one look stops on the wrong side.</summary>
    private const double Risk = 0.001;

    /// <param name="p">(1 + the extreme replicates) / (1 + the replicates).</param>
    /// <param name="replicates">Those that did not fail.</param>
    /// <param name="level">The level of the test.</param>
    public static bool IsDecided(double p, int replicates, double level)
    {
        if (double.IsNaN(p))
        {
            return false;
        }

        int extreme = (int)Math.Round(p * (replicates + 1)) - 1;
        return AtLeast(extreme, replicates, level) < Risk || AtLeast(replicates - extreme, replicates, 1 - level) < Risk;
    }

    private static double AtLeast(int successes, int trials, double chance) =>
        successes > 0 ? SpecialFunctions.BetaRegularized(successes, trials - successes + 1, chance) : 1;
}
