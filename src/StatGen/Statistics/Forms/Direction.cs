namespace StatGen;

/// <summary>The way in which weight is moved among the windows.</summary>
/// <param name="Influence">Weight follows this. It has mean 0 in each cell.</param>
/// <param name="Cells">Each window's stratum or season, from 0, whose share of the weight stays as it is; null where there is one.</param>
internal sealed record Direction(double[] Influence, int[]? Cells)
{
    /// <summary>Gives the weights a mean of 1 in each cell.</summary>
    public void KeepShares(double[] weights)
    {
        if (Cells is null)
        {
            return;
        }

        (int Count, double Sum)[] totals = new (int, double)[Cells.Max() + 1];
        for (int window = 0; window < weights.Length; window++)
        {
            totals[Cells[window]] = (totals[Cells[window]].Count + 1, totals[Cells[window]].Sum + weights[window]);
        }

        for (int window = 0; window < weights.Length; window++)
        {
            weights[window] *= totals[Cells[window]].Count / totals[Cells[window]].Sum;
        }
    }

    /// <summary>The windows cell by cell, each in the order of their influence. Rounding does not part those that share theirs.</summary>
    public int[] Order()
    {
        const int Digits = 6;
        return [.. Enumerable.Range(0, Influence.Length).OrderBy(window => (Cells?[window] ?? 0, Math.Round(Influence[window], Digits)))];
    }
}
