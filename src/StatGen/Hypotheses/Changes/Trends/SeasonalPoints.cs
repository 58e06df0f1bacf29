namespace StatGen.Hypotheses;

/// <summary>The known values of a series with their rows, season after season, and within a season in time order.</summary>
internal sealed class SeasonalPoints
{
    /// <param name="series">NaN marks a gap.</param>
    /// <param name="period">The rows after which a season comes again.</param>
    public SeasonalPoints(ReadOnlySpan<double> series, int period)
    {
        List<int> times = [];
        List<(int Start, int End)> seasons = [];
        double largest = 0;
        for (int season = 0; season < period; season++)
        {
            int start = times.Count;
            for (int row = season; row < series.Length; row += period)
            {
                if (!double.IsNaN(series[row]))
                {
                    times.Add(row);
                    largest = Math.Max(largest, Math.Abs(series[row]));
                }
            }

            // A season's only value has none to be compared with.
            if (times.Count - start > 1)
            {
                seasons.Add((start, times.Count));
            }
            else
            {
                times.RemoveRange(start, times.Count - start);
            }
        }

        (Times, Seasons, Unit, Values) = ([.. times], [.. seasons], Magnitude.Unit(largest), new double[times.Count]);
        for (int place = 0; place < Count; place++)
        {
            Values[place] = series[Times[place]] / Unit;
        }

        LongestSeason = seasons.Select(season => season.End - season.Start).DefaultIfEmpty().Max();
    }

    /// <summary>In units of <see cref="Unit"/>, in which none passes 4.</summary>
    public double[] Values { get; }

    public int[] Times { get; }

    public (int Start, int End)[] Seasons { get; }

    public double Unit { get; }

    public int LongestSeason { get; }

    public int Count => Times.Length;

    public double Slope(int first, int second) => (Values[second] - Values[first]) / (Times[second] - Times[first]);

    /// <summary>
    /// In time order, the mid-rank of each value less a line among those of its season, as a share between -1/2 and 1/2.
    /// </summary>
    public double[] Ranks(double slope)
    {
        double[] ranks = new double[Count];
        foreach ((int[] places, Range tied) in Ties(slope))
        {
            double midRank = (tied.Start.Value + tied.End.Value + 1) / 2.0;
            foreach (int place in places.AsSpan(tied))
            {
                ranks[place] = (midRank / (places.Length + 1)) - 0.5;
            }
        }

        Array.Sort([.. Times], ranks);
        return ranks;
    }

    /// <summary>Each set of equal values less a line, as a range among the sorted places of its season. Most sets hold one value.</summary>
    public IEnumerable<(int[] Places, Range Tied)> Ties(double slope)
    {
        foreach ((int start, int end) in Seasons)
        {
            Cancellation.Check();
            int[] places = [.. Enumerable.Range(start, end - start)];
            double[] sorted = Array.ConvertAll(places, place => Values[place] - (slope * Times[place]));
            Array.Sort(sorted, places);
            for (int first = 0, last = 0; last < sorted.Length; last++)
            {
                if (last == sorted.Length - 1 || sorted[last + 1] != sorted[last])
                {
                    yield return (places, first..(last + 1));
                    first = last + 1;
                }
            }
        }
    }
}
