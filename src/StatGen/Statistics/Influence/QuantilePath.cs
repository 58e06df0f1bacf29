namespace StatGen;

/// <summary>
/// An output that is made of quantiles alone, as their probabilities move together. Each moves as far as it would be expected to, given
/// that the output has moved so far to first order.
/// </summary>
internal sealed class QuantilePath
{
    private readonly VerbProbe _probe;
    private readonly int _output;
    private readonly List<MovingQuantile> _quantiles = [];

    /// <param name="probe">The statistic. All outputs share it, so it is locked while it runs.</param>
    /// <param name="output">The output's position.</param>
    /// <param name="slopes">The output's slope in each call.</param>
    /// <param name="influence">The influence of each window on the output.</param>
    private QuantilePath(VerbProbe probe, int output, double[] slopes, double[] influence)
    {
        (_probe, _output) = (probe, output);
        double[] standard = new double[influence.Length];
        double magnitude = Magnitude.Standardize(influence, 0, standard);
        double squares = magnitude * Reductions.Dot(standard, standard);
        double[] rates = new double[slopes.Length];
        probe.ForEachInfluence((call, onCall) => rates[call] = Reductions.Dot(onCall, standard) / squares);
        foreach (int call in Enumerable.Range(0, slopes.Length).Where(call => slopes[call] != 0))
        {
            double[] input = probe.InputOf(call, new(call, 0));
            double[] sorted = input[..^1];
            Array.Sort(sorted);
            _quantiles.Add(new(call, sorted, input[^1], rates[call]));
        }
    }

    /// <summary>Null where the output also depends on a moment, or on nothing.</summary>
    public static QuantilePath? Of(VerbProbe probe, int output, double[] slopes, double[] influence)
    {
        ProbedCall[] used = [.. probe.Calls.Where((_, call) => slopes[call] != 0)];
        lock (probe)
        {
            return used.Length > 0 && used.All(call => call.Band is not null) ? new(probe, output, slopes, influence) : null;
        }
    }

    /// <summary>The output after a move that is so large to first order.</summary>
    public double At(double move)
    {
        Move[] moves = [.. _quantiles.Select(quantile => new Move(quantile.Call, quantile.At(move) - Unmoved(quantile.Call)))];
        lock (_probe)
        {
            return _probe.Run(moves)[_output];
        }
    }

    private double Unmoved(int call) => _probe.Calls[call].Value + _probe.Calls[call].Band!.Lift;

    /// <param name="Call">The number of its call.</param>
    /// <param name="Sorted">Its kernel's values, in order.</param>
    /// <param name="P">Its probability.</param>
    /// <param name="Rate">The change in that probability for each unit that the output moves.</param>
    private sealed record MovingQuantile(int Call, double[] Sorted, double P, double Rate)
    {
        /// <summary>
        /// Of the ranks of R's types 6 and 7, it takes the one further out. Type 6 has the right coverage, and type 7 is the estimate's.
        /// </summary>
        public double At(double move)
        {
            int n = Sorted.Length;
            double p = P + (Rate * move);
            (double type6, double type7) = (((n + 1) * p) - 1, (n - 1) * p);
            double outer = p < P ? Math.Min(type6, type7) : Math.Max(type6, type7);
            double rank = Math.Clamp(outer, 0, n - 1);
            int below = Math.Min((int)rank, n - 2);
            return Selection.Between(Sorted[below], Sorted[below + 1], rank - below);
        }
    }
}
