namespace StatGen;

/// <summary>
/// How much likelier it is that some output of several strays so far than that a given one does. This is the sup-t method on the scale of
/// each output's own p-value, so every output keeps the shape of its own interval.
/// </summary>
internal sealed class Multiplicity
{
    /// <summary>Ranks closer to an end than this many replicates are too coarse to count.</summary>
    private const double LeastRank = 20;

    /// <summary>
    /// Each output's standard error is noisy in a way of its own, so their intervals miss together less than the estimates move together.
    /// The number of independent outputs is raised to the power 1 + this over the number of blocks.
    /// </summary>
    private const double Caution = 10;
    private const double MostCaution = 0.7;

    private readonly int _outputs;
    private readonly double _power;

    /// <summary>For each replicate, in order of size, the least of its outputs' two-sided p-values.</summary>
    private readonly double[] _least;

    /// <param name="outputs">Each output's replicates. With none, the outputs count as independent, which is safe for normal
    /// estimates.</param>
    /// <param name="blocks">The number of blocks that the standard errors come from; NaN where none were estimated from blocks.</param>
    public Multiplicity(IReadOnlyList<double[]> outputs, double blocks = double.NaN)
    {
        _outputs = outputs.Count;
        _power = double.IsNaN(blocks) ? 1 : 1 + Math.Min(MostCaution, Caution / blocks);
        double[][] failing = [.. outputs.Where(values => Reductions.IndexOfNonFinite(values) >= 0)];
        int[] complete = [.. Enumerable.Range(0, outputs[0].Length).Where(i => failing.All(values => !double.IsNaN(values[i])))];
        _least = [.. complete.Select(_ => 1.0)];
        foreach (double[] values in outputs)
        {
            Cancellation.Check();
            LowerBy(Array.ConvertAll(complete, i => values[i]));
        }

        Array.Sort(_least);
    }

    /// <summary>The chance that the least of the outputs' p-values is at most p.</summary>
    public double JointPValue(double p)
    {
        // Below the finest p that the ranks show, the outputs count as so many independent ones as they do there.
        double counted = Math.Max(p, LeastRank / _least.Length);
        double independent = counted < 1 ? Math.Log(1 - ShareUpTo(counted)) / Math.Log(1 - counted) : _outputs;
        return _outputs == 1 ? p : 1 - Math.Pow(1 - p, Math.Clamp(Math.Pow(independent, _power), 1, _outputs));
    }

    /// <summary>The level at which each output's interval must be, for all to hold together at this one.</summary>
    public double LevelOfEach(double level)
    {
        double alpha = 1 - level;
        double ratio = Threshold.Last(ratio => ratio < 1 || (ratio <= _outputs && JointPValue(alpha / ratio) > alpha));
        return Math.Min(Math.BitDecrement(1.0), 1 - (alpha / Math.Max(1, ratio)));
    }

    /// <summary>The ranks step, so the share is taken along a straight line from one step to the next.</summary>
    private double ShareUpTo(double p)
    {
        double steps = p * _least.Length / 2;
        (double below, double above) = (2 * Math.Floor(steps) / _least.Length, 2 * (Math.Floor(steps) + 1) / _least.Length);
        return double.Lerp(Share(below), Share(above), steps % 1);

        // A p-value of a rank is an odd multiple of 1 / B, so these even ones fall between.
        double Share(double limit) => (Array.FindLastIndex(_least, least => least <= limit) + 1.0) / _least.Length;
    }

    private void LowerBy(double[] values)
    {
        int count = values.Length;
        int[] order = [.. Enumerable.Range(0, count)];
        Array.Sort(values, order);
        for (int first = 0, end = 0; first < count; first = end)
        {
            while (end < count && values[end] == values[first])
            {
                end++;
            }

            // Tied replicates share their middle rank.
            double p = (double)Math.Min(first + end, (2 * count) - first - end) / count;
            foreach (int replicate in order.AsSpan(first..end))
            {
                _least[replicate] = Math.Min(_least[replicate], p);
            }
        }
    }
}
