using System.Globalization;
using StatGen;
using StatGen.Hypotheses;

// Does following the trend of the DAX beat holding it? The trend follower is invested only while the index is above its level of 100 days
// before.
const int Lookback = 100;
double[] closes =
[
    .. File.ReadLines(Path.Combine(AppContext.BaseDirectory, "stock-indices.csv"))
        .Skip(1)
        .Select(line => double.Parse(line.Split(',')[0], CultureInfo.InvariantCulture)),
];
int[] days = [.. Enumerable.Range(Lookback, closes.Length - Lookback - 1)];
double[] holding = [.. days.Select(day => closes[day + 1] / closes[day] - 1)];
double[] following = [.. days.Zip(holding, (day, gain) => closes[day] > closes[day - Lookback] ? gain : 0)];
var options = new ResamplingOptions { Seed = 1 };

// The two go in one series, so that each resample keeps their days together.
VectorBootstrapResult ratios = Strategies.SharpeRatiosStatistic.Bootstrap(Series.FromColumns(following, holding), options);
Console.WriteLine(ratios);
Console.WriteLine($"p-value for equal Sharpe ratios: {ratios["Difference"].PValue(0):0.000}");

IReadOnlyList<Interval> together = ratios.SimultaneousIntervals(0.95);
Console.WriteLine($"All three hold together within {string.Join(", ", together)}.");

// A loss is a return with its sign turned.
double[] followingLosses = [.. following.Select(gain => -gain)];
double[] holdingLosses = [.. holding.Select(gain => -gain)];
Console.WriteLine(BootstrapTest.DieboldMariano(followingLosses, holdingLosses, options: options));

string json = ratios.Summarize(0.95).ToJson();
ResultSummary stored = ResultSummary.FromJson(json);
Console.WriteLine($"{stored.Outputs[2].Name}, read back from JSON: {stored.Outputs[2].Interval}");

internal static partial class Strategies
{
    [Statistic(Columns = 2)]
    public static (double Following, double Holding, double Difference) SharpeRatios(Empirical f)
    {
        const int DaysInAYear = 260;
        double following = f.Mean(x => x[0, 0]) * Math.Sqrt(DaysInAYear / f.Variance(x => x[0, 0]));
        double holding = f.Mean(x => x[0, 1]) * Math.Sqrt(DaysInAYear / f.Variance(x => x[0, 1]));
        return (following, holding, following - holding);
    }
}
