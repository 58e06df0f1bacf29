namespace StatGen;

/// <summary>
/// All values of one kernel in a stream, as the counts of their buckets in rising order. Those of a bucket are taken to lie evenly in it. A
/// position counts values from the bottom, so the lowest spans 0 to 1.
/// </summary>
internal sealed class Histogram
{
    private readonly int[] _buckets;

    /// <summary>The position at which each bucket starts, and then the count of all.</summary>
    private readonly double[] _starts;

    private readonly int _shift;
    private readonly bool _areWhole;
    private readonly (double Lowest, double Highest) _range;
    private readonly Once<double[]> _sumsBelow;

    public Histogram(ValueBatches values)
    {
        BucketCode code = values.Sorted();
        (_shift, _areWhole, _range) = (code.Shift, values.AreWhole, values.Range);
        (List<int> buckets, List<double> starts) = ([], [0]);
        while (code.TryRead(out int fine, out long count))
        {
            if (buckets.Count == 0 || buckets[^1] != BucketOf(fine))
            {
                buckets.Add(BucketOf(fine));
                starts.Add(starts[^1]);
            }

            starts[^1] += count;
        }

        (_buckets, _starts) = ([.. buckets], [.. starts]);
        _sumsBelow = new(() => RunningSums(MiddleOf));
    }

    public double Count => _starts[^1];

    /// <summary>The number of buckets that hold values.</summary>
    public int Places => _buckets.Length;

    /// <summary>Whether it has values, and none is NaN.</summary>
    public bool HasValues => Count > 0 && !double.IsNaN(_range.Lowest) && !double.IsNaN(_range.Highest);

    public int BucketOf(int fine) => fine >> _shift;

    public int BucketAt(int place) => _buckets[place];

    public double StartOf(int place) => _starts[place];

    /// <summary>R's type 7 at a rank that is half a value below the position.</summary>
    public double ValueAt(double position)
    {
        if (double.IsNaN(position))
        {
            return position;
        }

        double rank = Math.Clamp(position - 0.5, 0, Count - 1);
        return Selection.Between(Ranked(Math.Floor(rank)), Ranked(Math.Ceiling(rank)), rank - Math.Floor(rank));
    }

    /// <summary>The most that <see cref="ValueAt"/> can miss by.</summary>
    public double ErrorAt(double position)
    {
        double rank = Math.Clamp(position - 0.5, 0, Count - 1);
        return Math.Max(WidthAt(PlaceOf(Math.Floor(rank))), WidthAt(PlaceOf(Math.Ceiling(rank))));
    }

    /// <summary>The sum of the values below a position.</summary>
    public double SumBelow(double position) => Below(position, _sumsBelow.Value, MiddleOf(PlaceOf(position)));

    /// <summary>The mean over the values below a position of some function of their middle and of the most that this misses by.</summary>
    public double MeanBelow(double position, Func<double, double, double> function)
    {
        double At(int place) => function(MiddleOf(place), WidthAt(place) / 2);
        return Below(position, RunningSums(At), At(PlaceOf(position))) / position;
    }

    /// <summary>The value that stands for all of a bucket in sums.</summary>
    public double Middle(int bucket)
    {
        (double lowest, double highest) = EdgesOf(bucket);
        return Selection.Between(lowest, highest, 0.5);
    }

    private double MiddleOf(int place) => Middle(_buckets[place]);

    private double Below(double position, double[] sums, double ofLast)
    {
        int place = PlaceOf(position);
        return sums[place] + (position > _starts[place] ? (position - _starts[place]) * ofLast : 0);
    }

    private double[] RunningSums(Func<int, double> valueAt)
    {
        double[] sums = new double[_starts.Length];
        for (int place = 0; place < Places; place++)
        {
            sums[place + 1] = sums[place] + ((_starts[place + 1] - _starts[place]) * valueAt(place));
        }

        return sums;
    }

    private int PlaceOf(double position) =>
        Math.Min(Places - 1, Array.BinarySearch(_starts, position) is var found && found >= 0 ? found : ~found - 1);

    /// <summary>The lowest and the highest of all are known exactly.</summary>
    private double Ranked(double rank)
    {
        if (rank == 0 || rank == Count - 1)
        {
            return rank == 0 ? _range.Lowest : _range.Highest;
        }

        int place = PlaceOf(rank);
        (double lowest, double highest) = EdgesOf(_buckets[place]);
        return Selection.Between(lowest, highest, (rank - _starts[place] + 0.5) / (_starts[place + 1] - _starts[place]));
    }

    private double WidthAt(int place) => EdgesOf(_buckets[place]) is var (lowest, highest) && lowest < highest ? highest - lowest : 0;

    private (double Lowest, double Highest) EdgesOf(int bucket)
    {
        (double lowest, double highest) = Buckets.EdgesOf(bucket, _shift);
        (lowest, highest) = (Math.Max(lowest, _range.Lowest), Math.Min(highest, _range.Highest));
        return _areWhole ? (Math.Ceiling(lowest), Math.Floor(highest)) : (lowest, highest);
    }
}
