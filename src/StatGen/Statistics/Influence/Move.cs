namespace StatGen;

/// <summary>An amount that is added to the value of one verb call. Calls are numbered in the order made.</summary>
internal readonly record struct Move(int Call, double Amount)
{
    /// <summary>What these moves add to a call.</summary>
    public static double Of(int call, ReadOnlySpan<Move> moves)
    {
        foreach (Move move in moves)
        {
            if (move.Call == call)
            {
                return move.Amount;
            }
        }

        return 0;
    }

    public static Move[] Scaled(IEnumerable<Move> moves, double factor) =>
        [.. moves.Select(move => move with { Amount = move.Amount * factor })];
}
