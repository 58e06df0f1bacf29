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

    /// <summary>
    /// One direction, a standard error long, for each call that does not repeat earlier ones. It moves that call and then the later ones.
    /// </summary>
    /// <param name="calls">In rising order.</param>
    /// <param name="influence">The centred influence on each of those, which is overwritten.</param>
    public static IEnumerable<Move[]> Directions(int[] calls, double[][] influence)
    {
        double[] wholeErrors = Array.ConvertAll(influence, onCall => VerbProbe.ErrorOf(onCall));
        for (int own = 0; own < calls.Length; own++)
        {
            double error = VerbProbe.ErrorOf(influence[own]);
            if (error <= Repeated * wholeErrors[own])
            {
                continue;
            }

            List<Move> direction = [new(calls[own], error)];
            double squares = Reductions.Dot(influence[own], influence[own]);
            for (int later = own + 1; later < calls.Length; later++)
            {
                double share = Reductions.Dot(influence[later], influence[own]) / squares;
                TensorPrimitives.MultiplyAdd<double>(influence[own], -share, influence[later], influence[later]);
                direction.Add(new(calls[later], share * error));
            }

            yield return [.. direction];
        }
    }
}
