using System.Globalization;
using StatGen;

// Daily closes of the DAX from 1991, as simple returns.
double[] closes =
[
    .. File.ReadLines(Path.Combine(AppContext.BaseDirectory, "stock-indices.csv"))
        .Skip(1)
        .Select(line => double.Parse(line.Split(',')[0], CultureInfo.InvariantCulture)),
];
double[] returns = [.. closes.Skip(1).Zip(closes, (today, yesterday) => today / yesterday - 1)];

BootstrapResult sharpe = Finance.AnnualSharpeStatistic(riskFree: 0.04).Bootstrap(returns, new() { Seed = 1 });
Console.WriteLine(sharpe);
Console.WriteLine($"p-value against a ratio of 0: {sharpe.PValue(0, Alternative.Greater):0.000}");

Console.WriteLine(BuiltIn.MaxDrawdown.Bootstrap(returns, Scheme.Stationary(), new() { Seed = 1 }));

internal static partial class Finance
{
    [Statistic]
    public static double AnnualSharpe(Empirical f, double riskFree, int days = 260) =>
        Math.Sqrt(days) * (f.Mean(x => x[0]) - riskFree / days) / Math.Sqrt(f.Variance(x => x[0]));
}
