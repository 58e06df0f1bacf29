using StatGen;

namespace Manual;

internal static class Lambdas
{
    public static void Run()
    {
        Trade[] trades = Sources.Trades;
        double[] returns = SampleData.DaxReturns;

        int[] rows = Scheme.Stationary(4).Draw(Series.From(trades, t => t.Gain)).Rows(0);
        Trade[] replayed = [.. rows.Select(row => trades[row])];
        Console.WriteLine(ProfitFactor(replayed));

        BootstrapResult factor = Records.Bootstrap(trades, ProfitFactor, outcome: t => t.Gain);
        Console.WriteLine(factor);

        VectorStatistic extremes = VectorStatistic.FromWindows(
            (f, result) =>
            {
                result[0] = f.Quantile(x => x[0], 0.05);
                result[1] = f.Quantile(x => x[0], 0.95);
            },
            "Bad day",
            "Good day"
        );
        Console.WriteLine(extremes.Bootstrap(returns, new() { Replicates = 999 }));
    }

    private static double ProfitFactor(ReadOnlySpan<Trade> trades)
    {
        (double won, double lost) = (0, 0);
        foreach (Trade trade in trades)
        {
            won += trade.Size * Math.Max(trade.Gain, 0);
            lost -= trade.Size * Math.Min(trade.Gain, 0);
        }

        return won / lost;
    }
}
