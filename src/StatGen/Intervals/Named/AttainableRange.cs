using System.Numerics.Tensors;

namespace StatGen;

/// <summary>
/// Values that an output has been seen to take: on the replicates, and on extreme reweighings of the data. An end that stays among them
/// cannot be a negative variance or a share above 1, though nobody has named the range.
/// </summary>
internal sealed class AttainableRange
{
    /// <summary>The shares of the windows, those of the most extreme influence, that keep a weight. The last leaves one.</summary>
    private static readonly double[] TiltedShares = [0.5, 0.1, 0.02, 0];

    /// <summary>The stretches that are each repeated to fill a series, where there is no influence to point the way.</summary>
    private const int Stretches = 16;

    private readonly Interval _seen;
    private Once<Interval> _probed;

    /// <param name="distribution">The output's replicates.</param>
    /// <param name="probe">Finds further values, if an end should ever pass the replicates.</param>
    /// <param name="isCorrelation">Whether the true value lies between -1 and 1.</param>
    public AttainableRange(ResamplingDistribution distribution, Func<IEnumerable<double>> probe, bool isCorrelation)
    {
        // An estimate that is itself out of range gets a warning, and its interval must still hold it.
        double limit = isCorrelation && Math.Abs(distribution.Estimate) < 1 ? 1 : double.MaxValue;
        (double lowest, double highest) = Reductions.Range(distribution.Set.Values);
        _seen = Hull([lowest, highest], limit);
        _probed = new(() => Hull([_seen.Lower, _seen.Upper, distribution.Estimate, .. probe()], limit));
    }

    /// <summary>The lowest and the highest value found.</summary>
    public Interval Whole => _probed.Value;

    /// <summary>An output's values when only the windows of its most extreme influence count, the more the further out they are.</summary>
    public static IEnumerable<double> Tilted(BoundStatistic statistic, int output)
    {
        foreach (int sign in (int[])[-1, 1])
        {
            double[] influence = Array.ConvertAll(statistic.Influence[output], value => sign * value);
            double[] reordered = [.. influence];
            foreach (double share in TiltedShares)
            {
                double cut = Math.BitDecrement(Selection.Smallest(reordered, (int)((1 - share) * (influence.Length - 1))));
                double[] weights = Array.ConvertAll(influence, value => Math.Max(0, value - cut));
                TensorPrimitives.Divide(weights, TensorPrimitives.Max<double>(weights), weights);
                yield return Evaluate(statistic, Resample.Weighted(statistic.Windows, weights))[output];

                // A spread is largest where half of the weight stays with the other windows.
                TensorPrimitives.Add(weights, Reductions.Mean(weights), weights);
                yield return Evaluate(statistic, Resample.Weighted(statistic.Windows, weights))[output];
            }
        }
    }

    /// <summary>All outputs on series that each repeat one short stretch of the data.</summary>
    public static double[][] Repeated(BoundStatistic statistic)
    {
        int n = statistic.Windows.Count;
        int length = (int)Math.Sqrt(n);
        int count = Math.Min(Stretches, n - length + 1);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(stretch =>
                {
                    var resample = new Resample(statistic.Windows, RunLayout.Blocks(n, length));
                    Array.Fill(resample.Starts, (int)((long)stretch * (n - length) / Math.Max(1, count - 1)));
                    return Evaluate(statistic, resample);
                }),
        ];
    }

    /// <summary>Fixes the range now. To be called before the result is shared.</summary>
    public void Settle(bool mayProbe)
    {
        Interval settled = mayProbe ? Whole : _seen;
        _probed = new(() => settled);
    }

    public bool IsAmongReplicates(double value) => _seen.Contains(value);

    public bool Contains(double value) => IsAmongReplicates(value) || Whole.Contains(value);

    public double Clamp(double end) => Contains(end) || double.IsNaN(Whole.Lower) ? end : Math.Clamp(end, Whole.Lower, Whole.Upper);

    private static Interval Hull(double[] values, double limit)
    {
        double[] finite = [.. values.Where(double.IsFinite).DefaultIfEmpty(double.NaN)];
        return new(Math.Clamp(finite.Min(), -limit, limit), Math.Clamp(finite.Max(), -limit, limit));
    }

    private static double[] Evaluate(BoundStatistic statistic, Resample resample) =>
        statistic.CreateDirectEvaluator(resample).TryEvaluateOnce(statistic.Outputs);
}
