namespace StatGen;

/// <summary>
/// The central differences that gave one output its slopes on the data, so that a replicate can take the same. Each moves its own call
/// first, and then only calls that come later.
/// </summary>
internal sealed class Secants(Move[][] differences)
{
    /// <summary>
    /// The calls that had a slope on the data. Any other may still have one on a replicate, which must find it by a nudge.
    /// </summary>
    public int[] Calls { get; init; } = [];

    public Move[][] Differences => differences;

    /// <summary>Turns half the change across each difference, stored under its own call, into the slope in each call.</summary>
    public void Solve(Span<double> slopes)
    {
        for (int number = differences.Length - 1; number >= 0; number--)
        {
            Move own = differences[number][0];
            foreach (Move later in differences[number].AsSpan(1))
            {
                slopes[own.Call] -= later.Amount * slopes[later.Call];
            }

            slopes[own.Call] /= own.Amount;
        }
    }
}
