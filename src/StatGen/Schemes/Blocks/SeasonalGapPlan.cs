namespace StatGen;

/// <summary>
/// Seasonal blocks among the windows that gaps have left, whose point of the season does not follow from their number. A block starts at
/// the same point as the window whose place it takes. Blocks wrap round, so that every place has one.
/// </summary>
internal sealed class SeasonalGapPlan : BootstrapPlan
{
    /// <summary>For each run, the windows at which it may start. Runs at one point of the season share their array.</summary>
    private readonly int[][] _starts;

    public SeasonalGapPlan(Scheme resolved, SchemeContext context, int length, int cycle)
        : base(resolved, context, RunLayout.Blocks(context.Size, length))
    {
        var byPhase = Enumerable.Range(0, Windows.Count).GroupBy(PhaseOf).ToDictionary(phase => phase.Key, phase => phase.ToArray());
        _starts = [.. Enumerable.Range(0, Layout!.MaxRuns).Select(run => byPhase[PhaseOf(run * length % Windows.Count)])];

        int PhaseOf(int window) => Windows.TimeOf(window) % cycle;
    }

    public override Resample Population()
    {
        // Each block raises the weight at its start and lowers it at its end, on a line of two laps.
        int n = Windows.Count;
        double[] steps = new double[2 * n];
        IEnumerable<int> lengths = Enumerable.Repeat(Layout!.Block!.Length, _starts.Length - 1).Append(Layout.LastBlock!.Length);
        foreach (((int[] starts, int length), int runs) in _starts.Zip(lengths).CountBy(run => run))
        {
            foreach (int start in starts)
            {
                steps[start] += (double)runs / starts.Length;
                steps[start + length] -= (double)runs / starts.Length;
            }
        }

        double[] weights = new double[n];
        double weight = 0;
        for (int i = 0; i < steps.Length; i++)
        {
            weight += steps[i];
            weights[i % n] += Math.Max(0, weight);
        }

        return Resample.Weighted(Windows, weights);
    }

    protected override void Draw(Resample resample, int replicate, ref RandomStream stream)
    {
        for (int run = 0; run < _starts.Length; run++)
        {
            resample.Starts[run] = _starts[run][stream.NextInt(_starts[run].Length)];
        }
    }
}
