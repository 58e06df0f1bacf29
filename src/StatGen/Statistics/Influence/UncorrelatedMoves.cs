using System.Numerics.Tensors;

namespace StatGen;

/// <summary>
/// Moves several calls together, as resampling would. Raw moments of data far from 0 vary almost as one, so their slopes are huge and
/// cancel. Along these directions, found by Gram-Schmidt on the calls' influence, nothing cancels.
/// </summary>
internal static class UncorrelatedMoves
{
    public const int MostCalls = 32;

    /// <summary>A call that has no more than this share of its spread to itself repeats earlier ones.</summary>
    private const double Repeated = 1e-13;

    /// <summary>One direction, a standard error long, for each of the calls that does not repeat earlier ones.</summary>
    public static List<Move[]> Of(VerbProbe probe, int[] calls)
    {
        Dictionary<int, double[]> own = [];
        probe.ForEachInfluence((call, influence) => own[call] = calls.Contains(call) ? [.. influence] : []);
        List<Move[]> directions = [];
        foreach (int call in calls)
        {
            double error = VerbProbe.ErrorOf(own[call]);
            if (error <= Repeated * probe.Calls[call].Error)
            {
                continue;
            }

            List<Move> direction = [new(call, error)];
            foreach (int later in calls.Where(other => other > call))
            {
                double slope = Reductions.Dot(own[later], own[call]) / Reductions.Dot(own[call], own[call]);
                TensorPrimitives.MultiplyAdd<double>(own[call], -slope, own[later], own[later]);
                direction.Add(new(later, slope * error));
            }

            directions.Add([.. direction]);
        }

        return directions;
    }
}
