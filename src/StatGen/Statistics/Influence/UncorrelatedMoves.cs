using System.Numerics.Tensors;

namespace StatGen;

/// <summary>
/// Moves several calls together, as resampling would. Raw moments of data far from 0 vary almost as one, so their slopes are huge and
/// cancel. Along these directions, found by Gram-Schmidt on the calls' influence, nothing cancels.
/// </summary>
/// <param name="slopeAlong">The output's slope in a direction, which holds its own call's move and then those of later calls.</param>
internal sealed class UncorrelatedMoves(Func<ArraySegment<Move>, Slope> slopeAlong)
{
    public const int MostCalls = 32;

    /// <summary>A call that has no more than this share of its spread to itself repeats earlier ones.</summary>
    private const double Repeated = 1e-13;

    private readonly Move[] _moves = new Move[MostCalls * (MostCalls + 1) / 2];
    private readonly List<(ArraySegment<Move> Moves, double Slope)> _directions = new(MostCalls);

    /// <summary>
    /// Takes the slope along one direction, a standard error long, for each call that does not repeat earlier ones. Returns the sum of
    /// the slopes' errors.
    /// </summary>
    /// <param name="calls">In rising order.</param>
    /// <param name="influence">The centred influence on each of those, which is overwritten.</param>
    public double Search(ReadOnlySpan<int> calls, double[][] influence)
    {
        Span<double> wholeErrors = stackalloc double[MostCalls];
        for (int own = 0; own < calls.Length; own++)
        {
            wholeErrors[own] = VerbProbe.ErrorOf(influence[own]);
        }

        _directions.Clear();
        double errorOfSlopes = 0;
        for (int own = 0, first = 0; own < calls.Length; first += calls.Length - own++)
        {
            double error = VerbProbe.ErrorOf(influence[own]);
            if (error <= Repeated * wholeErrors[own])
            {
                continue;
            }

            var direction = new ArraySegment<Move>(_moves, first, calls.Length - own) { [0] = new(calls[own], error) };
            double squares = Reductions.Dot(influence[own], influence[own]);
            for (int later = own + 1; later < calls.Length; later++)
            {
                double share = Reductions.Dot(influence[later], influence[own]) / squares;
                TensorPrimitives.MultiplyAdd<double>(influence[own], -share, influence[later], influence[later]);
                direction[later - own] = new(calls[later], share * error);
            }

            Slope slope = slopeAlong(direction);
            _directions.Add((direction, slope.Value));
            errorOfSlopes += slope.Error;
        }

        return errorOfSlopes;
    }

    /// <summary>Turns the slopes that were found into those in each call. A call that repeats earlier ones keeps the one it has.</summary>
    public void Solve(Span<double> slopes)
    {
        for (int number = _directions.Count - 1; number >= 0; number--)
        {
            (ArraySegment<Move> moves, double slope) = _directions[number];
            foreach (Move later in moves.AsSpan(1))
            {
                slope -= later.Amount * slopes[later.Call];
            }

            slopes[moves[0].Call] = slope / moves[0].Amount;
        }
    }
}
