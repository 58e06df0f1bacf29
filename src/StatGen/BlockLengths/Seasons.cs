namespace StatGen;

internal static class Seasons
{
    /// <summary>The series less the mean of each point of the season.</summary>
    public static double[] Remove(double[] series, int period)
    {
        if (period == 1)
        {
            return series;
        }

        double[] means = [.. Enumerable.Range(0, period).Select(MeanAt)];
        return [.. series.Select((value, t) => value - means[t % period])];

        double MeanAt(int phase)
        {
            int cycles = ((series.Length - 1 - phase) / period) + 1;
            return Enumerable.Range(0, cycles).Average(cycle => series[phase + (cycle * period)]);
        }
    }

    /// <summary>
    /// The same for a value at each of some windows. Whole seasons cancel, so a gap moves the series' sum by what the pattern would have
    /// added there. That is part of the error, and is charged to the window after the gap.
    /// </summary>
    public static double[] Remove(double[] series, int period, WindowSet windows)
    {
        if (period == 1 || !windows.Series.HasGaps)
        {
            return Remove(series, period);
        }

        int[] times = [.. Enumerable.Range(0, series.Length).Select(windows.TimeOf)];
        var means = series
            .Index()
            .GroupBy(item => times[item.Index] % period, item => item.Item)
            .ToDictionary(phase => phase.Key, phase => phase.Average());
        double level = means.Values.Average();
        double[] remainder = [.. series.Select((value, i) => value - means[times[i] % period])];
        for (int i = 1; i < times.Length; i++)
        {
            for (int missing = times[i - 1] + 1; missing < times[i]; missing++)
            {
                remainder[i] -= means.GetValueOrDefault(missing % period, level) - level;
            }
        }

        return remainder;
    }
}
