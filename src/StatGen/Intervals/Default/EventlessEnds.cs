using MathNet.Numerics.Interpolation;

namespace StatGen;

/// <summary>
/// The ends for an output that rests on a share of no events, or of nothing else, so that its replicates are all equal. An event of chance
/// q misses m independent windows with probability (1 - q)^m, so the bound at level p is 1 - (1 - p)^(1 / m): about 3 / m at 95%. The
/// events show no dependence, so m comes from the most dependent column of the data. An end is the statistic's value at that bound.
/// </summary>
internal sealed class EventlessEnds : IDefaultEnds
{
    /// <summary>The expected counts of events at which the statistic is run, from 0.5 to 64. It is not run again afterwards.</summary>
    private static readonly double[] Counts = [.. Enumerable.Range(-8, 57).Select(step => Math.Pow(2, step / 8.0))];

    private readonly Func<double, double>[] _paths;
    private readonly double _estimate;

    private EventlessEnds(ExtremeShare[] shares, int output, double estimate, Diagnosis diagnosis, BootstrapPlan plan)
    {
        (long windows, Batching? batching) = (diagnosis.Statistic.Windows.Represented, diagnosis.Statistic.Windows.Series.Batching);
        IEnumerable<double> ofColumns =
            from each in diagnosis.Columns(plan.Period).Index()
            let column = each.Item
            where column.Deviation > 0
            let worth = batching is null ? 1 : Math.Pow(batching.Deviations[each.Index] / column.Deviation, 2)
            select worth * (plan.IsInTimeOrder ? column.IndependentValues : 1 / plan.VarianceOfMean(column.Values));
        EffectiveSize = ofColumns.Append(windows).Min();
        _paths = [.. shares.Select(share => PathOf(share, output, share.Windows * EffectiveSize / windows))];
        _estimate = estimate;
    }

    public double StandardError => 0;

    public double EffectiveSize { get; }

    /// <summary>Null where the output uses no such share, or its replicates show nothing.</summary>
    public static EventlessEnds? Of(ResamplingDistribution distribution, Calibration calibration, int output) =>
        !distribution.Set.ShowsNothing
        && calibration.Diagnosis.Statistic.FindExtremeShares().Where(share => share.Moves(output)).ToArray() is { Length: > 0 } shares
            ? new(shares, output, distribution.Estimate, calibration.Diagnosis, calibration.Plan)
            : null;

    public double Bound(double p, int shift)
    {
        double count = Math.Min(-Math.Log(Math.Min(p, 1 - p)), Counts[^1]);
        return _paths.Select(path => path(count)).Aggregate(_estimate, p > 0.5 ? double.MaxNumber : double.MinNumber);
    }

    public double Tail(double value, Alternative alternative) => Inverse(this, value, alternative);

    /// <summary>The probability at which the bound of one side reaches a value, by a search among the bounds.</summary>
    public static double Inverse(IDefaultEnds ends, double value, Alternative alternative)
    {
        // The value is ruled out by a lower bound above it, or by an upper bound below it.
        double sign = alternative == Alternative.Greater ? 1 : -1;
        return Chance(Threshold.Last(odds => sign * ends.Bound(Chance(sign * odds), 0) <= sign * value));

        static double Chance(double logOdds) => 1 / (1 + Math.Exp(-logOdds));
    }

    /// <summary>The output where so many independent windows would be expected to show a count of events.</summary>
    private static Func<double, double> PathOf(ExtremeShare share, int output, double independent)
    {
        double[] values = Array.ConvertAll(Counts, count => share.Moved(1 - Math.Exp(-count / independent))[output]);
        return LinearSpline.InterpolateSorted(Counts, values).Interpolate;
    }
}
