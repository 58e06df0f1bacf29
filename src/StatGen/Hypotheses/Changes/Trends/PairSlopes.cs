namespace StatGen.Hypotheses;

/// <summary>
/// The slopes between all pairs of points of one season, without a list of them. One of any rank is found in O(n log n): a sample of the
/// slopes between two bounds gives much closer bounds, and after two or three rounds few enough are left to list.
/// </summary>
internal sealed class PairSlopes
{
    /// <summary>No slope of <see cref="SeasonalPoints.Values"/> is this steep.</summary>
    private const double Steepest = 16;

    /// <summary>The size of a sample, for each point and at the least.</summary>
    private const int SampledForAPoint = 4;
    private const int LeastSampled = 256;

    /// <summary>A slope as it is computed lies within this share of the exact one.</summary>
    private const double Rounding = 1e-15;

    private readonly SeasonalPoints _points;

    public PairSlopes(SeasonalPoints points)
    {
        _points = points;
        foreach ((int start, int end) in points.Seasons)
        {
            (Count, Variance) = (Count + Pairs(end - start), Variance + VarianceOf(end - start));
        }

        foreach (int size in points.Ties(slope: 0).Select(tie => tie.Tied.End.Value - tie.Tied.Start.Value))
        {
            (Level, Variance) = (Level + Pairs(size), Variance - VarianceOf(size));
        }

        Falling = new SlopeOrder(points).Advance(InTimeOrder(), slope: 0);

        static long Pairs(long size) => size * (size - 1) / 2;

        static double VarianceOf(double size) => size * (size - 1) * ((2 * size) + 5) / 18;
    }

    public long Count { get; }

    /// <summary>The slopes below 0.</summary>
    public long Falling { get; }

    /// <summary>The slopes of 0.</summary>
    public long Level { get; }

    /// <summary>Mann and Kendall's S: the rising pairs less the falling ones.</summary>
    public long Score => Count - Level - (2 * Falling);

    /// <summary>The variance of the score for independent values with these ties.</summary>
    public double Variance { get; }

    /// <summary>Theil and Sen's slope, in the units of the points.</summary>
    public double Median() => At(Count / 2.0);

    /// <summary>
    /// The slope at which the score of the values less that line is <paramref name="score"/>, in the units of the points. The score steps
    /// at each slope, and is interpolated between them and through its value at 0. So the slope is above 0 just where the data's own score
    /// is above the given one, however many pairs are tied.
    /// </summary>
    public double WithScore(double score)
    {
        (double position, double ofZero) = ((Count - score) / 2, Falling + (Level / 2.0));
        if (!(position >= 0.5 && position <= Count - 0.5))
        {
            return score > 0 ? double.NegativeInfinity : double.PositiveInfinity;
        }

        double neighbour = position < ofZero ? Falling - 0.5 : Falling + Level + 0.5;
        double share = (position - ofZero) / (neighbour - ofZero);
        return share < 1 ? share * At(Math.Clamp(neighbour, 0.5, Count - 0.5)) : At(position);
    }

    /// <summary>The slope of rank k, from 0, lies at k + 1/2.</summary>
    private double At(double position)
    {
        long rank = (long)(position - 0.5);
        double fraction = position - 0.5 - rank;
        (double slope, double? next) = Find(rank);
        return fraction > 0 ? Selection.Between(slope, next ?? Find(rank + 1).Slope, fraction) : slope;
    }

    /// <summary>The slope of a rank, and the next one where that came to light too.</summary>
    private (double Slope, double? Next) Find(long rank)
    {
        if (rank >= Falling && rank < Falling + Level)
        {
            return (0, null);
        }

        var sorter = new SlopeOrder(_points);
        (double low, long belowLow, int[] atLow) = (-Steepest, 0, InTimeOrder());
        (double high, long belowHigh) = (Steepest, Count);
        while (true)
        {
            var sample = new SlopeSample(belowHigh - belowLow, Math.Max(LeastSampled, SampledForAPoint * _points.Count));
            sorter.Advance([.. atLow], high, sample);
            double place = (double)(rank - belowLow) * sample.Slopes.Length / (belowHigh - belowLow);
            if (sample.IsWhole)
            {
                return (Ranked(sample, rank - belowLow), rank + 1 < belowHigh ? Ranked(sample, rank + 1 - belowLow) : null);
            }

            // Three standard deviations of the place. The inner side of each guess is tried first, since it mostly settles the outer.
            double margin = 1.5 * Math.Sqrt(sample.Slopes.Length);
            (double under, double over) = (Ranked(sample, place - margin), Ranked(sample, place + margin));
            (double, double) before = (low, high);
            foreach (double bound in (double[])[Past(under, 1), Past(under, -1), Past(over, -1), Past(over, 1)])
            {
                if (bound > low && bound < high)
                {
                    int[] order = [.. atLow];
                    long below = belowLow + sorter.Advance(order, bound);
                    (low, belowLow, atLow) = below <= rank ? (bound, below, order) : (low, belowLow, atLow);
                    (high, belowHigh) = below > rank ? (bound, below) : (high, belowHigh);
                }
            }

            // Only slopes that are equal but for rounding leave no room for a bound between them.
            if ((low, high) == before)
            {
                return (Ranked(sample, place), null);
            }
        }

        static double Past(double slope, int side) => slope + (side * ((Rounding * Math.Abs(slope)) + double.Epsilon));

        static double Ranked(SlopeSample sample, double place) =>
            Selection.Smallest(sample.Slopes, (int)Math.Clamp(place, 0, sample.Slopes.Length - 1));
    }

    private int[] InTimeOrder() => [.. Enumerable.Range(0, _points.Count)];
}
