namespace StatGen;

/// <summary>
/// On rounded data, a statistic such as the median distance from the median takes one value on nearly every resample. A few others, or
/// rounding, still give it a standard error above 0. This warns of such replicates, and of any interval that is left with no width.
/// </summary>
internal sealed class Ties(ResamplingDistribution distribution, Series data)
{
    private const string Advice = "Use data with more digits, or a statistic that changes smoothly with the values, such as a mean.";

    /// <summary>This share of the replicates on each side may differ from the rest.</summary>
    private const double Tail = 0.1;

    /// <summary>A difference of two values carries their rounding: about 4 units in the last place of the largest.</summary>
    private const double LastDigits = 1e-15;

    /// <summary>A ratio of such differences has no units, and carries up to this much.</summary>
    private const double OfARatio = 1e-9;

    /// <summary>In standard errors. A wider interval may have a low level.</summary>
    private const double NoWidth = 1e-9;

    /// <summary>NaN until it is needed. One double is written whole, so threads may race for it.</summary>
    private double _largest = double.NaN;

    private double Largest =>
        double.IsNaN(_largest) ? _largest = LargestOf(Reductions.Range(data.Values.AsSpan(0, data.Rows * data.Columns))) : _largest;

    /// <summary>For a bootstrap. A jackknife's replicates are often equal with good reason.</summary>
    public IEnumerable<Warning> OfReplicates()
    {
        ReplicateSet set = distribution.Set;
        if (!set.AreAllEqual && !set.RestsOnLast(Tail) && IsRounding(set.Quantile(1 - Tail) - set.Quantile(Tail)))
        {
            yield return new(
                WarningKind.NoVariation,
                $"At least {100 * (1 - (2 * Tail)):0}% of the replicates of {distribution.Mention} are equal, as when the data is rounded "
                    + $"or has many equal values. An interval may then have no width, and says little of the error.",
                Advice
            );
        }
    }

    /// <summary>Warns if an interval has no width and nothing has said so.</summary>
    public void CheckWidth(double width, Question asked)
    {
        if (
            distribution is { IsDiagnosed: false, Set: { Count: > 1, AreAllEqual: false } }
            && (width <= NoWidth * distribution.StandardError || IsRounding(width))
            && distribution.Warnings.ToList().All(warning => warning.Kind != WarningKind.NoVariation)
        )
        {
            asked.Warnings.Add(
                WarningKind.NoVariation,
                $"An interval for {distribution.Mention} has no width, which does not mean that the estimate is exact. The data may have "
                    + $"many equal values, or the estimate may lie at the edge of what resamples can give.",
                Advice
            );
        }
    }

    private static double LargestOf((double Lowest, double Highest) range) => Math.Max(-range.Lowest, range.Highest);

    /// <summary>A smooth statistic may be tiny in its own units, so a small spread is rounding only if the replicates repeat.</summary>
    private bool IsRounding(double spread) =>
        spread <= (LastDigits * Largest) + (OfARatio * Math.Min(1, Largest))
        && (spread == 0 || distribution.Set.Values.ToArray().Distinct().Count() <= distribution.Set.Count / 2);
}
