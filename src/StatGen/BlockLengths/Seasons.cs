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
}
