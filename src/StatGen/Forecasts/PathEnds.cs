namespace StatGen;

/// <summary>The ends of an interval that is read from paths.</summary>
internal static class PathEnds
{
    /// <summary>A percentile, with a warning that reads the same at every step, however many paths have failed there.</summary>
    public static double Quantile(ReplicateSet paths, double p, Question asked)
    {
        if (paths.RestsOnLast(p))
        {
            asked.Warnings.Add(
                WarningKind.TooFewReplicates,
                $"An end of the {100 * asked.Level:0.###}% interval rests on the most extreme of {paths.Count + paths.Failed} replicates, "
                    + $"so the interval may be too short.",
                "It needs more replicates."
            );
        }

        return paths.Quantile(p);
    }

    /// <summary>
    /// Widens two percentiles where events are rarer than the tails that those leave out. Both may then fall on one value that most paths
    /// share, and move out to the next path on each side. And the estimate, which is a mean, may lie beyond one, which moves out to it.
    /// </summary>
    /// <param name="estimate">The point forecast.</param>
    /// <param name="percentiles">Those of the paths.</param>
    /// <param name="paths">Their values at this step.</param>
    /// <param name="source">The size of the numbers whose rounding they carry.</param>
    public static Interval Round(double estimate, Interval percentiles, ReplicateSet paths, double source)
    {
        (double lower, double upper) = percentiles;
        if (paths.Count > 0 && Rounding.IsConstant([lower, upper], source))
        {
            double[] others = [.. paths.Values.ToArray().Where(value => !Rounding.IsConstant([value, lower], source))];
            upper = others.Where(value => value > percentiles.Upper).DefaultIfEmpty(upper).Min();
            lower = others.Where(value => value < percentiles.Lower).DefaultIfEmpty(lower).Max();
        }

        return double.IsFinite(estimate) ? new(Math.Min(lower, estimate), Math.Max(upper, estimate)) : new(lower, upper);
    }
}
