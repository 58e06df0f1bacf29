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

        double[] means =
        [
            .. Enumerable
                .Range(0, period)
                .Select(phase =>
                    Enumerable.Range(0, ((series.Length - 1 - phase) / period) + 1).Average(cycle => series[phase + (cycle * period)])
                ),
        ];
        return [.. series.Select((value, t) => value - means[t % period])];
    }
}
