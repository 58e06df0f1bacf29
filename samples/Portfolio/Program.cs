using System.Globalization;
using StatGen;

// Thirty years of a portfolio that holds 60% in the DAX and 40% in the FTSE, rebalanced each month. Pass a number to draw more paths.
const int TradingDaysInAMonth = 21;
int paths = args.Length > 0 ? int.Parse(args[0], CultureInfo.InvariantCulture) : 10_000;
string[][] closes =
[
    .. File.ReadLines(Path.Combine(AppContext.BaseDirectory, "stock-indices.csv")).Skip(1).Select(line => line.Split(',')),
];

// The data holds seven years of a boom, which no resample could undo. So it gives the risk, and the yearly returns are assumed.
Series returns = Series.FromColumns(MonthlyReturns(column: 0, yearly: 0.05), MonthlyReturns(column: 1, yearly: 0.04));

var options = new ResamplingOptions
{
    Replicates = paths,
    ResampleSize = 360,
    Seed = 1,
};
Resamples draws = Scheme.Stationary(6).Draw(returns, options);
int[] losses = new int[30];
foreach (Series path in draws)
{
    double wealth = 1;
    for (int month = 0; month < path.Rows; month++)
    {
        wealth *= 1 + (0.6 * path[month, 0]) + (0.4 * path[month, 1]);
        losses[month / 12] += month % 12 == 11 && wealth < 1 ? 1 : 0;
    }
}

Console.WriteLine(draws);
foreach (int years in (int[])[1, 5, 10, 20, 30])
{
    double chance = (double)losses[years - 1] / draws.Count;
    double error = Math.Sqrt(chance * (1 - chance) / draws.Count);
    Console.WriteLine($"chance of a loss after {years, 2} years: {100 * chance, 4:0.0}% (Monte Carlo error {100 * error:0.00})");
}

double[] MonthlyReturns(int column, double yearly)
{
    double[] prices = [.. closes.Chunk(TradingDaysInAMonth).Select(days => double.Parse(days[0][column], CultureInfo.InvariantCulture))];
    double[] monthly = [.. prices.Zip(prices.Skip(1), (before, after) => (after / before) - 1)];
    double shift = (yearly / 12) - monthly.Average();
    return [.. monthly.Select(value => value + shift)];
}
