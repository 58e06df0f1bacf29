namespace StatGen;

/// <summary>A direction in which an output's slope is taken.</summary>
/// <param name="Moves">Its own call's move first, and then only those of calls that come later.</param>
/// <param name="IsSecant">Whether the slope is that from one end of the moves to the other, and no derivative.</param>
internal sealed record Difference(Move[] Moves, bool IsSecant);

/// <summary>The differences that gave one output its slopes on the data, so that a replicate can take the same.</summary>
/// <param name="Each">In the order of their own calls.</param>
/// <param name="Calls">Those that had a slope on the data. Any other may still have one on a replicate.</param>
internal sealed record SlopeDifferences(Difference[] Each, int[] Calls)
{
    /// <summary>Turns the slope along each difference, stored under its own call, into the slope in each call.</summary>
    public void Solve(Span<double> slopes)
    {
        for (int number = Each.Length - 1; number >= 0; number--)
        {
            Move own = Each[number].Moves[0];
            foreach (Move later in Each[number].Moves.AsSpan(1))
            {
                slopes[own.Call] -= later.Amount * slopes[later.Call];
            }

            slopes[own.Call] /= own.Amount;
        }
    }
}
