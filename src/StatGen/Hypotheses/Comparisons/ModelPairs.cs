namespace StatGen.Hypotheses;

/// <summary>What a confidence set keeps of its k (k - 1) / 2 pairs: the scale of each, and the worst defeat of each model.</summary>
internal sealed class ModelPairs
{
    /// <summary>
    /// Correcting a standard error costs far more than finding it, so only a model's worst defeats are corrected. Should another
    /// have been worse after correction, the model's statistic is a little too low, and it stays in the set the longer.
    /// </summary>
    private const int CorrectedDefeats = 8;

    private readonly LossTable _table;

    /// <summary>For each column, the scales of its pairs with the columns before it.</summary>
    private readonly PivotScale[][] _scales;

    /// <summary>For each column, the columns that beat it by the largest rough t ratios. The weakest is first in the queue.</summary>
    private readonly PriorityQueue<int, (double Ratio, int Winner)>[] _winners;

    public ModelPairs(LossTable table, int count)
    {
        _table = table;
        _scales = new PivotScale[count][];
        _winners = [.. Enumerable.Range(0, count).Select(_ => new PriorityQueue<int, (double, int)>(CorrectedDefeats + 1))];
        WorstDefeats = new Advantage[count];
        table.InParallel(count, CompareWithEarlier);
        table.InParallel(count, FindWorstDefeat);
    }

    /// <summary>For each column, the pair in which it is the rival and loses by the largest t ratio. That is 0 for the best.</summary>
    public Advantage[] WorstDefeats { get; }

    public PivotScale Scale(int one, int other) => _scales[Math.Max(one, other)][Math.Min(one, other)];

    private void CompareWithEarlier(int column, double[] gains)
    {
        _scales[column] = new PivotScale[column];
        for (int earlier = 0; earlier < column; earlier++)
        {
            Advantage pair = _table.CompareRoughly(earlier, column, gains);
            _scales[column][earlier] = pair.Scale;
            (int winner, int loser) = pair.Mean >= 0 ? (earlier, column) : (column, earlier);
            RecordDefeat(winner, loser, Math.Abs(pair.Ratio));
        }
    }

    /// <summary>Ties go by the winner's column, so that the order in which threads arrive changes nothing.</summary>
    private void RecordDefeat(int winner, int loser, double ratio)
    {
        var winners = _winners[loser];
        lock (winners)
        {
            winners.Enqueue(winner, (ratio, winner));
            if (winners.Count > CorrectedDefeats)
            {
                winners.Dequeue();
            }
        }
    }

    private void FindWorstDefeat(int loser, double[] gains)
    {
        var worst = new Advantage(loser, loser, Mean: 0, Error: 0, Scale: default);
        foreach ((int winner, _) in _winners[loser].UnorderedItems.OrderByDescending(item => item.Priority))
        {
            Advantage defeat = _table.Compare(winner, loser, gains, toBeat: worst.Ratio);
            worst = defeat.Ratio > worst.Ratio ? defeat : worst;
        }

        WorstDefeats[loser] = worst;
    }
}
