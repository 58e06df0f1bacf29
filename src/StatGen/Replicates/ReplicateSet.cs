namespace StatGen;

/// <summary>The replicates of one quantity, with the failed ones, which are NaN, left out of every summary.</summary>
internal sealed class ReplicateSet
{
    private readonly double[] _valid;

    public ReplicateSet(double[] values)
    {
        _valid = Reductions.IndexOfNonFinite(values) < 0 ? values : Array.FindAll(values, value => !double.IsNaN(value));
        Failed = values.Length - _valid.Length;
        Mean = Reductions.Mean(_valid);
        Deviation = Math.Sqrt(Reductions.CrossProducts(_valid, Mean, _valid, Mean) / Count);
        if (Deviation is < 1e-140 or > 1e140 && Reductions.SumOfMagnitudes(_valid, Mean) / Count is > 0 and var unit)
        {
            // The squares have left the range of a double, or nearly so.
            Deviation = unit * Math.Sqrt(_valid.Average(value => Math.Pow((value - Mean) / unit, 2)));
        }
    }

    public ReadOnlySpan<double> Values => _valid;

    public int Count => _valid.Length;

    public int Failed { get; }

    public double Mean { get; }

    /// <summary>The standard deviation, with divisor B.</summary>
    public double Deviation { get; }

    /// <summary>Whether they differ by no more than rounding.</summary>
    public bool AreAllEqual => Deviation <= 1e-15 * Math.Abs(Mean);

    /// <summary>
    /// Whether all failed, or all but those that repeat one value, as when only the data's own two clusters can be fitted.
    /// </summary>
    public bool ShowsNothing => Count == 0 || (Failed > Count / 10 && AreAllEqual);

    /// <summary>The mean of a power of the standardised values: skewness for 3, kurtosis for 4. It is 0 where all are equal.</summary>
    public double StandardisedMoment(int power) =>
        Count == 0 || AreAllEqual ? 0 : _valid.Average(value => Math.Pow((value - Mean) / Deviation, power));

    /// <summary>The value of rank (B + 1) p, interpolated: R's type 6. Being continuous in p, it does not care how p was rounded.</summary>
    public double Quantile(double p)
    {
        if (Count == 0 || double.IsNaN(p))
        {
            return double.NaN;
        }

        double rank = ((Count + 1) * p) - 1,
            whole = Math.Round(rank);
        using var reordered = new Scratch<double>(Count);
        _valid.CopyTo(reordered.Span);
        return Selection.At(reordered.Span, Math.Clamp(Math.Abs(rank - whole) < 1e-7 ? whole : rank, 0, Count - 1));
    }

    /// <summary>
    /// The <see cref="Quantile"/>, but the next replicate on one side, 1 or -1, where that one is tied with others. A statistic that steps
    /// from value to value, as a quantile does, takes none between them.
    /// </summary>
    public double QuantileOrStep(double p, int side)
    {
        double rank = side > 0 ? Math.Ceiling((Count + 1) * p) : Math.Floor((Count + 1) * p);
        double next = Quantile(Math.Clamp(rank / (Count + 1), 0, 1));
        return Rank(next, 0).Tied > 1 ? next : Quantile(p);
    }

    /// <summary>A quantile for the end of an interval, with a warning where there are too few replicates for the level asked.</summary>
    public double EndQuantile(double p, Question? asked)
    {
        if (asked is not null && RestsOnLast(p))
        {
            asked.Warnings.Add(
                WarningKind.TooFewReplicates,
                $"An end of the {100 * asked.Level:0.###}% interval rests on the most extreme of {Count} replicates, "
                    + $"so the interval may be too short.",
                "It needs more replicates."
            );
        }

        return Quantile(p);
    }

    /// <summary>Whether the quantile is the smallest or the largest replicate.</summary>
    public bool RestsOnLast(double p) => Count > 0 && (Count + 1) * Math.Min(p, 1 - p) < 1 + 1e-7;

    /// <summary>How many lie below a value, and how many within a tolerance of it.</summary>
    public (int Below, int Tied) Rank(double value, double tolerance)
    {
        (int below, int tied) = (0, 0);
        foreach (double replicate in _valid)
        {
            below += replicate < value - tolerance ? 1 : 0;
            tied += replicate >= value - tolerance && replicate <= value + tolerance ? 1 : 0;
        }

        return (below, tied);
    }

    /// <summary>
    /// (1 + the replicates at least as extreme as the observed value) / (B + 1), so never 0. A two-sided one doubles the smaller tail.
    /// </summary>
    public double PValue(double observed, Alternative alternative, double tolerance)
    {
        (int below, int tied) = Rank(observed, tolerance);
        double lower = (1.0 + below + tied) / (Count + 1),
            upper = (1.0 + Count - below) / (Count + 1);
        return Count == 0 || double.IsNaN(observed)
            ? double.NaN
            : alternative switch
            {
                Alternative.Less => lower,
                Alternative.Greater => upper,
                _ => Math.Min(1, 2 * Math.Min(lower, upper)),
            };
    }
}
