using StatGen;
using StatGen.Hypotheses;
using StatGen.Models;

namespace Manual;

internal static class BreaksAndTrends
{
    public static void Run()
    {
        double[] flow = SampleData.Column("nile.csv", 1);
        BreakTestResult nile = BootstrapTest.NoBreak(BuiltIn.Mean, flow, options: new() { Seed = 1 });
        Console.WriteLine($"p = {nile.PValue}: from {nile.Before:0} to {nile.After:0} at row {nile.Row}, within {nile.RowInterval(0.95)}");

        (double[] drivers, double[] petrol) = (SampleData.Column("road-casualties.csv", 0), SampleData.Column("road-casualties.csv", 1));
        OlsRegression fit = OlsRegression.Fit(petrol, drivers);
        Console.WriteLine(BootstrapTest.NoBreak(fit, "x[0]", Scheme.SeasonalBlock(12), new() { Seed = 1 }));

        double[] monthly = SampleData.Column("nottingham-temperatures.csv", 1);
        TrendTestResult trend = BootstrapTest.NoTrend(monthly, period: 12, options: new() { Seed = 1 });
        Console.WriteLine($"p = {trend.PValue}: {trend.Slope} a month, within {trend.SlopeInterval(0.95)}");

        Warming(SampleData.Column("new-haven-temperatures.csv", 1));
    }

    private static void Warming(double[] yearly)
    {
        TrendTestResult warming = BootstrapTest.NoTrend(yearly, options: new() { Seed = 1 });
        Interval slopes = warming.SlopeInterval(0.95);
        Console.WriteLine(
            $"{10 * warming.Slope:0.00} a decade ({10 * slopes.Lower:0.00} to {10 * slopes.Upper:0.00}), p = {warming.PValue}"
        );

        TrendTestResult cautious = BootstrapTest.NoTrend(yearly, options: new() { Seed = 1, LongMemory = true });
        Console.WriteLine($"If the climate wanders by itself, p = {cautious.PValue}");
    }
}
