using System.Numerics.Tensors;

namespace StatGen;

/// <summary>
/// Quantiles and tail means of one kernel under any weights of a stream's batches. The buckets are grouped into cells, and the table holds
/// how many of each batch's values lie below each cell. Within a cell, every batch is taken to be spread as the whole stream is.
/// </summary>
internal sealed class RankTable
{
    /// <summary>A cell holds this share of the values beyond it, which costs a quantile's variance at most a quarter of that.</summary>
    private const double CellShare = 0.04;

    /// <summary>The slope of the quantiles is taken over this many standard errors of independent values, on each side.</summary>
    private const double Band = 2;

    /// <summary>The position at which each cell starts, and then the count of all.</summary>
    private readonly double[] _starts;

    /// <summary>By cell and then by batch: the number of the values below, and their sum where tails are asked for.</summary>
    private readonly double[][] _counts;
    private readonly double[][] _sums;

    public RankTable(ValueBatches values, bool hasTails)
    {
        Whole = new(values);
        int[] places = [.. FirstPlaces()];
        _starts = [.. places.Select(Whole.StartOf), Whole.Count];
        _counts = Array.ConvertAll(_starts, _ => new double[values.Batches]);
        _sums = hasTails ? Array.ConvertAll(_starts, _ => new double[values.Batches]) : [];
        int[] firstBuckets = Array.ConvertAll(places, Whole.BucketAt);
        for (int batch = 0; batch < values.Batches; batch++)
        {
            Cancellation.Check();
            Tabulate(values.Bag(batch), batch, firstBuckets);
        }

        foreach (double[][] table in (double[][][])[_counts, _sums])
        {
            for (int cell = 1; cell < table.Length; cell++)
            {
                TensorPrimitives.Add<double>(table[cell], table[cell - 1], table[cell]);
            }
        }
    }

    public Histogram Whole { get; }

    public double Quantile(double[] weights, double p) => Whole.HasValues ? Whole.ValueAt(PositionOf(weights, p)) : double.NaN;

    /// <summary>The same along the tangent of the whole stream's quantiles, which has none of their small bumps.</summary>
    public double LinearQuantile(double[] weights, double p) =>
        Whole.HasValues ? Whole.ValueAt(PositionOf(p)) + (SlopeAt(p) * (PositionOf(weights, p) - PositionOf(p))) : double.NaN;

    public double TailMean(double[] weights, double p)
    {
        double count = p * Reductions.Dot(_counts[^1], weights);
        if (!Whole.HasValues || count <= 1)
        {
            return Quantile(weights, 0);
        }

        (int cell, double below, double position) = Locate(weights, count);
        double meanInCell = count > below ? (Whole.SumBelow(position) - Whole.SumBelow(_starts[cell])) / (position - _starts[cell]) : 0;
        return (Reductions.Dot(_sums[cell], weights) + ((count - below) * meanInCell)) / count;
    }

    /// <summary>The most that a call on the whole stream can miss by.</summary>
    public double RoundingOf(bool isTail, double p) =>
        isTail && p * Whole.Count > 1 ? Whole.MeanBelow(p * Whole.Count, (_, error) => error) : Whole.ErrorAt(PositionOf(isTail ? 0 : p));

    /// <summary>The standard error of such a call if the values were independent.</summary>
    public double IndependentError(bool isTail, double p)
    {
        if (!isTail)
        {
            return SlopeAt(p) * Math.Sqrt(Whole.Count * p * (1 - p));
        }

        (double count, double edge) = (p * Whole.Count, Whole.ValueAt(p * Whole.Count));
        double depth = Whole.MeanBelow(count, (value, _) => edge - value);
        return Math.Sqrt((Whole.MeanBelow(count, (value, _) => (edge - value) * (edge - value)) - (p * depth * depth)) / count);
    }

    private double PositionOf(double p) => ((Whole.Count - 1) * p) + 0.5;

    /// <summary>The position in the whole stream of the quantile under some weights; NaN where those leave no values.</summary>
    private double PositionOf(double[] weights, double p) =>
        Reductions.Dot(_counts[^1], weights) is > 0 and var mass
            ? Locate(weights, (Math.Max(0, mass - 1) * p) + Math.Min(0.5, mass / 2)).Position
            : double.NaN;

    private double SlopeAt(double p)
    {
        double beyond = Whole.Count * Math.Min(p, 1 - p);
        double reach = Math.Max(1, Math.Min(Band * Math.Sqrt(Whole.Count * p * (1 - p)), QuantileBand.MostOfATail * beyond));
        (double from, double to) = (Math.Max(0, PositionOf(p) - reach), Math.Min(Whole.Count, PositionOf(p) + reach));
        return (Whole.ValueAt(to) - Whole.ValueAt(from)) / (to - from);
    }

    /// <summary>The cell in which the weighted values reach a count, their count below it, and the like position in the whole.</summary>
    private (int Cell, double Below, double Position) Locate(double[] weights, double count)
    {
        (int low, int high, double below, double above) = (0, _starts.Length - 1, 0, Reductions.Dot(_counts[^1], weights));
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            double there = Reductions.Dot(_counts[middle], weights);
            (low, high, below, above) = there < count ? (middle, high, there, above) : (low, middle, below, there);
        }

        return (low, below, _starts[low] + ((count - below) * (_starts[high] - _starts[low]) / (above - below)));
    }

    /// <summary>The place of each cell's first bucket. A bucket that holds more than a cell may is one by itself.</summary>
    private IEnumerable<int> FirstPlaces()
    {
        double start = double.NegativeInfinity;
        for (int place = 0; place < Whole.Places; place++)
        {
            double end = Whole.StartOf(place + 1);
            if (end - start > CellShare * Math.Min(start, Whole.Count - end))
            {
                start = Whole.StartOf(place);
                yield return place;
            }
        }
    }

    private void Tabulate(BucketCode code, int batch, int[] firstBuckets)
    {
        while (code.TryRead(out int fine, out long count))
        {
            int bucket = Whole.BucketOf(fine);
            int next = firstBuckets.AsSpan().BinarySearch(bucket) is var found && found >= 0 ? found + 1 : ~found;
            _counts[next][batch] += count;
            if (_sums.Length > 0)
            {
                _sums[next][batch] += count * Whole.Middle(bucket);
            }
        }
    }
}
