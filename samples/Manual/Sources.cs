using StatGen;

namespace Manual;

internal sealed record Trade(double Gain, int Size);

internal static class Sources
{
    public static Trade[] Trades => [.. SampleData.DaxReturns.Chunk(5).Select((days, week) => new Trade(days.Sum(), 1 + (week % 3)))];

    public static void Run()
    {
        Trade[] trades = Trades;
        double[][] rows = [.. SampleData.DaxReturns.Zip(SampleData.FtseReturns, (dax, ftse) => (double[])[dax, ftse])];

        Series large = Series.From(trades.Where(t => t.Size > 1).Select(t => t.Gain));
        Series gainAndSize = Series.From(trades, t => t.Gain, t => t.Size);
        Series table = Series.FromRows(rows);
        Console.WriteLine(
            $"{BuiltIn.Mean.Evaluate(large)} {BuiltIn.Correlation.Evaluate(gainAndSize)} {BuiltIn.Correlation.Evaluate(table)}"
        );

        double[] readings = [.. SampleData.Sunspots.Select((value, year) => year % 25 == 7 ? double.NaN : value)];

        BootstrapResult lag3 = BuiltIn.Autocorrelation(3).Bootstrap(Series.WithGaps(readings));
        Console.WriteLine($"{lag3.Interval(0.95)}, with {lag3.WindowsLeftOut} windows left out");
    }
}
