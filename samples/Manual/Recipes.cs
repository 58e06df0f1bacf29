using StatGen;
using StatGen.Hypotheses;
using StatGen.Models;

namespace Manual;

internal static class Recipes
{
    public static void Run()
    {
        double[] returns = SampleData.DaxReturns;
        IsMySharpeRatioReal(returns);
        Tables(returns);
        Percentiles([.. SampleData.Column("latencies.csv", 0).Select(time => (long)time)]);
        WhichStrategyIsBest(returns);
        ValueAtRisk(returns);
        Regress(SampleData.FtseReturns, returns);
        Forecast(SampleData.Column("air-passengers.csv", 0));
    }

    private static void IsMySharpeRatioReal(double[] returns)
    {
        BootstrapResult sharpe = BuiltIn.SharpeRatio().Bootstrap(returns, new() { Seed = 1 });
        Console.WriteLine(sharpe);
        Console.WriteLine($"p-value: {sharpe.PValue(0, Alternative.Greater):0.000}");
    }

    private static void Tables(double[] returns)
    {
        VectorBootstrapResult fund = BuiltIn.Performance(periodsPerYear: 260).Bootstrap(returns, new() { Seed = 1 });
        Console.WriteLine(fund);

        Statistic yearly = BuiltIn.SharpeRatio().Select(v => v * Math.Sqrt(260));
        Statistic spread = BuiltIn.Quantiles(0.25, 0.75).Select(v => v[1] - v[0], "interquartile range");
        VectorStatistic table = VectorStatistic.Of(("Sharpe", yearly), ("Spread", spread), ("Drawdown", BuiltIn.MaxDrawdown));
        Console.WriteLine(table.Bootstrap(returns, new() { Seed = 1 }));
    }

    private static void Percentiles(long[] nanoseconds)
    {
        VectorBootstrapResult times = BuiltIn.Quantiles(0.5, 0.9, 0.99).Bootstrap(nanoseconds, new() { Seed = 1 });
        Console.WriteLine(times);
    }

    private static void WhichStrategyIsBest(double[] returns)
    {
        const int Longest = 200;
        double[] holding = [.. returns[Longest..].Select(gain => -gain)];

        Series losses = Series.FromColumns(LossesOf(20), LossesOf(60), LossesOf(200));
        string[] names = ["month", "quarter", "year"];
        SpaResult best = ModelComparison.Spa(holding, losses, names, options: new() { Seed = 1 });
        Console.WriteLine($"The best is {best.BestModel}, p-value {best.PValue:0.00}");

        // The rule is invested only after the index has risen over so many days.
        double[] LossesOf(int days) =>
            [.. Enumerable.Range(Longest, returns.Length - Longest).Select(t => returns[(t - days)..t].Sum() > 0 ? -returns[t] : 0)];
    }

    private static void ValueAtRisk(double[] returns)
    {
        BootstrapResult valueAtRisk = BuiltIn.Quantile(0.05).Bootstrap(returns, new() { Seed = 1 });
        BootstrapResult shortfall = BuiltIn.ExpectedShortfall(0.05).Bootstrap(returns, new() { Seed = 1 });
        Console.WriteLine($"value at risk {valueAtRisk.Estimate:0.0000} {valueAtRisk.Interval(0.95)}");
        Console.WriteLine($"shortfall     {shortfall.Estimate:0.0000} {shortfall.Interval(0.95)}");
        Console.WriteLine(string.Join(", ", shortfall.Cautions.Select(warning => warning.Kind)));
    }

    private static void Regress(double[] market, double[] fund)
    {
        OlsRegression fit = OlsRegression.Fit(market, fund, new() { Names = ["market"] });
        BootstrapResult beta = fit.Bootstrap(new() { Seed = 1 })["market"];
        Console.WriteLine($"beta {beta.Estimate:0.000} {beta.Interval(0.95)}");
    }

    private static void Forecast(double[] passengers)
    {
        ArimaModel airline = ArimaModel.Fit(passengers, period: 12, logarithms: true);
        ForecastResult months = airline.Forecast(12, new() { Seed = 1 });
        Console.WriteLine($"next month {months[0].Estimate:0} {months[0].Interval(0.9)}");
    }
}
