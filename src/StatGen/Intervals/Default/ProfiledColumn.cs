using System.Numerics.Tensors;

namespace StatGen;

/// <summary>One column of the data, and how far an output depends on its large values.</summary>
internal sealed class ProfiledColumn(SeriesProfile profile)
{
    /// <summary>A value counts as large from this many standard deviations.</summary>
    private const double Large = 1.5;

    /// <summary>The very largest are also looked at apart, since a ratio's influence may change its sign before it grows.</summary>
    private const double ShareOfLargest = 0.9;

    /// <summary>The mean square of the influence on the large values, over that on all.</summary>
    private static readonly Ramp Weight = new(1, 2);

    private readonly Lazy<int[]> _large = new(() => PlacesPast(Large, profile.Values));
    private readonly Lazy<int[]> _largest = new(() =>
        PlacesPast(ShareOfLargest * Math.Abs(TensorPrimitives.MaxMagnitude<double>(profile.Values)), profile.Values)
    );

    public SeriesProfile Profile => profile;

    /// <summary>From 0, where the large values count for no more than the rest, as in a median, to 1.</summary>
    public double ExposureOf(SeriesProfile influence) =>
        Weight.At(Math.Max(MeanSquare(influence, _large.Value), MeanSquare(influence, _largest.Value)));

    /// <summary>The share of the influence's variance that a straight line in this column leaves.</summary>
    public double CurvatureOf(SeriesProfile influence) => 1 - Math.Pow(Reductions.Dot(influence.Values, profile.Values) / profile.Count, 2);

    private static double MeanSquare(SeriesProfile influence, int[] places) =>
        places.Sum(place => influence.Values[place] * influence.Values[place]) / Math.Max(1, places.Length);

    private static int[] PlacesPast(double size, double[] values)
    {
        List<int> places = [];
        for (int place = 0; place < values.Length; place++)
        {
            if (Math.Abs(values[place]) > size)
            {
                places.Add(place);
            }
        }

        return [.. places];
    }
}
