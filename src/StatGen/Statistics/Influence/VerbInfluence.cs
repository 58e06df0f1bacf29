using System.Numerics.Tensors;

namespace StatGen;

/// <summary>
/// The influence of the data's windows on a statistic written in verbs, by the chain rule. A window's influence on each verb is known in
/// closed form: for a quantile q at p it is p - 1{kernel &lt;= q}, as a change in p. The slopes that weigh these are checked output by
/// output.
/// </summary>
internal sealed class VerbInfluence
{
    private readonly VerbProbe _probe;
    private readonly Dictionary<(int Earlier, int Later), bool> _steps = [];
    private readonly OutputSlopes[] _slopes;
    private readonly double[][] _throughRanks;

    public VerbInfluence(VerbProbe probe)
    {
        _probe = probe;
        _slopes = [.. probe.Result.Select((_, output) => new OutputSlopes(probe, output, StepsIn))];
        _throughRanks = probe.Rankings.Count == 0 ? [] : RankInfluence.Of(probe);
        Series = [.. _slopes.Select(_ => new double[probe.Windows])];
        Accumulate();
        if (_slopes.Where((slopes, output) => slopes.TryRefine(VerbProbe.ErrorOf(Series[output]))).ToList().Count > 0)
        {
            Accumulate();
        }

        Doubts = [.. _slopes.Select((slopes, output) => slopes.Doubt(VerbProbe.ErrorOf(Series[output])))];
        for (int output = 0; output < Series.Length; output++)
        {
            if (Doubts[output] is not null)
            {
                Array.Fill(Series[output], double.NaN);
            }
        }
    }

    /// <summary>For each output, the centred influence of each window; NaN where it is in doubt.</summary>
    public double[][] Series { get; }

    /// <summary>For each output, why its influence cannot be trusted; null where it can.</summary>
    public string?[] Doubts { get; }

    /// <summary>
    /// How a replicate must find one output's slopes, given the influence that a single small nudge of each call finds on the data.
    /// </summary>
    public GradientRule RuleFor(int output, double[] nudged)
    {
        const double Agreement = 0.01;
        TensorPrimitives.Subtract<double>(nudged, Series[output], nudged);
        bool agrees = VerbProbe.ErrorOf(nudged) <= Agreement * VerbProbe.ErrorOf(Series[output]);
        return new(Doubts[output] is null, agrees, _slopes[output].Secants);
    }

    /// <summary>For each call, its value where an output takes no notice of it, and otherwise null.</summary>
    public double?[] CallsBeside(int output) =>
        [.. _probe.Calls.Select((probed, call) => _probe.IsUsed(call, output) ? (double?)null : probed.Value)];

    private void Accumulate()
    {
        Array.ForEach(Series, series => Array.Clear(series));
        foreach ((double[] part, double[] series) in _throughRanks.Zip(Series))
        {
            part.CopyTo(series, 0);
        }

        _probe.ForEachInfluence(
            (call, influence) =>
            {
                foreach ((OutputSlopes slopes, double[] series) in _slopes.Zip(Series).Where(pair => pair.First.Values[call] != 0))
                {
                    TensorPrimitives.MultiplyAdd<double>(influence, slopes.Values[call], series, series);
                }
            }
        );
    }

    /// <summary>A quantile hops from window to window whenever its input changes, and a moment where its kernel jumps.</summary>
    private bool StepsIn(int earlier, int later)
    {
        if (!_steps.TryGetValue((earlier, later), out bool steps))
        {
            double reach = OutputSlopes.Reach(_probe, earlier);
            steps = _probe.Calls[later].Band is null ? Jumps.AreAmong(Input, reach) : !Input(reach).AsSpan().SequenceEqual(Input(-reach));
            _steps[(earlier, later)] = steps;
        }

        return steps;

        double[] Input(double move) => _probe.InputOf(later, new(earlier, move));
    }
}

/// <summary>How a replicate finds the slopes of one output.</summary>
/// <param name="IsKnown">False where they could not be trusted on the data, and a replicate has none either.</param>
/// <param name="NudgesHold">Whether one nudge of each call was right on the data. If not, every replicate takes the jackknife.</param>
/// <param name="Secants">The calls whose slope on the data is a secant, which each replicate takes at the same width.</param>
internal sealed record GradientRule(bool IsKnown, bool NudgesHold, Move[] Secants);
