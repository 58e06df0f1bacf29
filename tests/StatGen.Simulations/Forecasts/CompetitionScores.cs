using System.Text.Json;
using StatGen.Models;

namespace StatGen.Simulations;

/// <summary>
/// Automatic ARIMA forecasts against those of R's auto.arima, on series of the M3 competition. The data is not part of the project. It is
/// read from the file that STATGEN_M3 names: a JSON array of objects with the fields of <see cref="Case"/>.
/// </summary>
internal static class CompetitionScores
{
    private const double Level = 0.95;

    [Simulation("m3-scores", "Interval scores on the M3 series in the file that STATGEN_M3 names, against auto.arima")]
    public static void Run(int? series)
    {
        string path = Environment.GetEnvironmentVariable("STATGEN_M3")
            ?? throw new InvalidOperationException("Set STATGEN_M3 to the file.");
        Case[] cases = JsonSerializer.Deserialize<Case[]>(File.ReadAllText(path), JsonSerializerOptions.Web)!;
        Console.WriteLine("| period | series | score | auto.arima's | ratio | its error | held | auto.arima's |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- | --- | --- |");
        foreach (IGrouping<int, Case> ofPeriod in cases.GroupBy(each => each.Period).OrderBy(group => group.Key))
        {
            Case[] taken = [.. ofPeriod.Take(series ?? int.MaxValue)];
            (double Score, double Held)[] own = [.. taken.Select(each => each.Judge(Forecast(each)))];
            (double Score, double Held)[] ofR = [.. taken.Select(each => each.Judge([.. each.ArimaLower.Zip(each.ArimaUpper, Between)]))];
            (double score, double scoreOfR) = (own.Average(one => one.Score), ofR.Average(one => one.Score));
            double ratio = score / scoreOfR;
            double error = Math.Sqrt(own.Zip(ofR, (a, b) => Math.Pow(a.Score - (ratio * b.Score), 2)).Sum()) / (taken.Length * scoreOfR);
            Console.WriteLine(
                $"| {ofPeriod.Key} | {taken.Length} | {score:0.00} | {scoreOfR:0.00} | {ratio:0.000} | {error:0.000} | "
                    + $"{100 * own.Average(one => one.Held):0.0} | {100 * ofR.Average(one => one.Held):0.0} |"
            );
        }

        static Interval Between(double lower, double upper) => new(lower, upper);
    }

    private static Interval[] Forecast(Case series) =>
        [
            .. ArimaModel
                .Fit(series.Past, period: series.Period)
                .Forecast(series.Future.Length, new() { Seed = 1 })
                .Select(step => step.Interval(Level)),
        ];

    private sealed record Case(int Period, double[] Past, double[] Future, double[] ArimaLower, double[] ArimaUpper)
    {
        /// <summary>The width plus 40 times any miss, over the past's mean change in a season; and the share that held.</summary>
        public (double Score, double Held) Judge(Interval[] intervals)
        {
            double scale = Past.Skip(Period).Zip(Past, (later, earlier) => Math.Abs(later - earlier)).Average();
            double[] misses = [.. intervals.Zip(Future, (range, value) => Math.Max(0, Math.Max(range.Lower - value, value - range.Upper)))];
            double score = intervals.Average(range => range.Width) + (2 / (1 - Level) * misses.Average());
            return (score / scale, misses.Average(miss => miss == 0 ? 1 : 0));
        }
    }
}
