namespace StatGen.Generator.Tests;

public delegate Real PlainKernel(PlainWindow x);

public delegate bool PlainCondition(PlainWindow x);

public delegate Real PlainPairKernel(PlainWindow x, PlainWindow y);

/// <summary>A statistic's twin.</summary>
public delegate void PlainStatistic(PlainEmpirical f, Span<Real> result);

/// <summary>Stands for <see cref="Window"/> in a twin.</summary>
public sealed class PlainWindow(Series series, int first, int length)
{
    public int Length => length;

    public int Columns => series.Columns;

    public Real this[Index row, int column = 0] => series[first + row.GetOffset(length), column];
}

/// <summary>Stands for <see cref="Empirical"/> in a twin: each verb by its definition, with its derivative and its bound.</summary>
/// <param name="windows">The drawn windows that have weight.</param>
/// <param name="weights">Their weights.</param>
/// <param name="direction">The share by which each weight moves.</param>
/// <param name="count">The drawn windows, those of no weight too.</param>
/// <param name="tolerance">The share of its size by which a verb that is not exact may be off.</param>
public sealed class PlainEmpirical(PlainWindow[] windows, double[] weights, double[] direction, int count, double tolerance)
{
    private readonly double _mass = weights.Sum();
    private readonly bool _isUnweighted = count == weights.Length && weights.All(weight => weight == 1);

    public int Count => count;

    public Real Mean(PlainKernel kernel) => Mean(Values(kernel));

    public Real Variance(PlainKernel kernel) => Covariance(kernel, kernel);

    public Real Covariance(PlainKernel first, PlainKernel second)
    {
        (Real[] a, Real[] b) = (Centred(first), Centred(second));
        return Mean([.. a.Zip(b, (x, y) => x * y)], mayBeCounted: false);
    }

    public Real Correlation(PlainKernel first, PlainKernel second) =>
        Covariance(first, second) / (RealMath.Sqrt(Variance(first)) * RealMath.Sqrt(Variance(second)));

    public Real Median(PlainKernel kernel) => Quantile(kernel, 0.5);

    public Real Quantile(PlainKernel kernel, Real p)
    {
        Real[] values = Values(kernel);
        double rank = (count - 1) * p.Value;
        return Slice(values, rank, rank + 1, isExact: _isUnweighted && rank == Math.Floor(rank));
    }

    public Real TailMean(PlainKernel kernel, Real p) =>
        Slice(Values(kernel), 0, Math.Max(1, Math.Round(count * p.Value, 9)), isExact: false);

    public Real Share(PlainCondition condition) => Mean(x => condition(x) ? 1 : 0);

    /// <summary>For moments. A subset of weighted windows counts as weighted, even if its own weights are all 1.</summary>
    public PlainEmpirical Where(PlainCondition condition)
    {
        int[] kept = [.. Enumerable.Range(0, windows.Length).Where(i => condition(windows[i]))];
        return new(Kept(windows), Kept(weights), Kept(direction), kept.Length + (_isUnweighted ? 0 : 1), tolerance);

        T[] Kept<T>(T[] all) => Array.ConvertAll(kept, i => all[i]);
    }

    /// <summary>For a kernel whose values are exact.</summary>
    public PlainKernel Ranks(PlainKernel kernel)
    {
        Real[] values = Values(kernel);
        Dictionary<double, Real> known = [];
        return x => known.TryGetValue(kernel(x).Value, out Real rank) ? rank : known[kernel(x).Value] = RankOf(kernel(x).Value);

        Real RankOf(double own) => Mean([.. values.Select(other => (Real)(1 + own.CompareTo(other.Value)))]) / 2;
    }

    public Real PairMean(PlainPairKernel kernel)
    {
        Real mean = Mean(x => Mean(y => kernel(x, y)));
        return new(mean.Value, mean.Slope, mean.Size, mean.Error + (tolerance * Math.Abs(mean.Value))) { IsResult = true };
    }

    public Real MaxDrawdown(PlainKernel kernel)
    {
        Findings.Note(Findings.NoDerivative, true);
        double[] steps = [.. Values(kernel).Select(step => step.Value)];
        double fall = 0;
        for (int peak = 0; peak < steps.Length; peak++)
        {
            double sum = 0;
            fall = steps[peak..].Select(step => sum -= step).Append(fall).Max();
        }

        return new(fall, 0, 1, tolerance * fall) { IsResult = true };
    }

    private Real[] Values(PlainKernel kernel)
    {
        Findings.IsInKernel = true;
        Real[] values = [.. windows.Select(window => kernel(window))];
        Findings.IsInKernel = false;
        return values;
    }

    /// <summary>
    /// A slightly wrong mean hardly moves a covariance. So its bound keeps only rounding, and its slope only what all the values share.
    /// </summary>
    private Real[] Centred(PlainKernel kernel)
    {
        Real[] values = Values(kernel);
        Real mean = Mean(values, mayBeCounted: false);
        double rounding = mean.Error > 0 ? Real.LastDigits * Math.Abs(mean.Value) : 0;
        var centre = new Real(mean.Value, Average(i => values[i].Slope), 0, rounding);
        return [.. values.Select(value => value - centre)];
    }

    private Real Mean(Real[] values, bool mayBeCounted = true)
    {
        if (values.Length == 0 || !values.All(value => double.IsFinite(value.Value)))
        {
            Findings.Note(Findings.NoDerivative, true);
            return values.Length == 0 ? double.NaN : values.Sum(value => value.Value);
        }

        double centre = values.Select(value => value.Value).Order().ElementAt(values.Length / 2);
        bool isCount = mayBeCounted && _isUnweighted && values.All(value => double.IsInteger(value.Value) && Math.Abs(value.Value) < 1e6);
        double mean = isCount ? values.Sum(value => value.Value) / _mass : centre + Average(i => values[i].Value - centre);
        double spread = Average(i => Math.Abs(values[i].Value - mean));
        double inherited = Average(i => values[i].Error);
        bool isExact = inherited == 0 && (isCount || values.All(value => value.Value == centre));
        return new(
            mean,
            Average(i => (direction[i] * (values[i].Value - mean)) + values[i].Slope),
            (spread / Math.Sqrt(values.Length)) + Average(i => values[i].Size),
            isExact ? 0 : inherited + (tolerance * (Math.Abs(mean) + spread))
        )
        {
            IsResult = true,
        };
    }

    /// <summary>The mean value between two ranks, with the values laid end to end in rising order, each as wide as its weight.</summary>
    private Real Slice(Real[] values, double from, double to, bool isExact)
    {
        Findings.Note(Findings.NoDerivative, true);
        if (values.Any(value => double.IsNaN(value.Value)))
        {
            return double.NaN;
        }

        List<(double Value, double Share)> parts = [];
        double reached = 0;
        foreach (int i in Enumerable.Range(0, values.Length).OrderBy(i => values[i].Value))
        {
            double width = weights[i] * count / _mass;
            double overlap = Math.Min(reached + width, to) - Math.Max(reached, from);
            reached += width;
            if (overlap > (_isUnweighted ? 0 : -1e-9))
            {
                parts.Add((values[i].Value, Math.Max(overlap, 0) / (to - from)));
            }
        }

        bool isConstant = parts.All(part => part.Value == parts[0].Value);
        double mean = isConstant ? parts[0].Value : parts.Sum(part => part.Share * part.Value);
        Findings.Note(Findings.RoundingDecides, !_isUnweighted && !double.IsFinite(mean));
        double own = isExact || isConstant ? 0 : tolerance * parts.Max(part => Math.Abs(part.Value));
        return new(mean, 0, 1, double.IsFinite(mean) ? own + values.Max(value => value.Error) : 0) { IsResult = true };
    }

    private double Average(Func<int, double> term) => Enumerable.Range(0, weights.Length).Sum(i => weights[i] * term(i)) / _mass;
}
