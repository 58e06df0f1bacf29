using StatGen;
using StatGen.Models;

namespace Manual;

internal static class Forecasts
{
    public static void Run()
    {
        Seasonal();
        WithRegressors();
        Volatile();
        Joint();
        Backtested();
    }

    private static void Seasonal()
    {
        double[] passengers = SampleData.Column("air-passengers.csv", 0);

        ArimaModel model = ArimaModel.Fit(passengers, period: 12, logarithms: true); // the orders are chosen
        ForecastResult year = model.Forecast(12, new() { Seed = 1 });
        Interval january = year[0].Interval(0.9); // in passengers, not in logarithms
        Console.WriteLine($"{model}\nJanuary: {january}");

        IReadOnlyList<Interval> band = year.SimultaneousIntervals(0.9); // holds all twelve months at once
        Interval total = year.Sums()[11].Interval(0.9); // holds their sum
        Console.WriteLine($"January, in a band for the year: {band[0]}. The year's total: {total}");

        ArimaModel airline = ArimaModel.Fit(passengers, order: (0, 1, 1), seasonal: (0, 1, 1), period: 12, logarithms: true);
        ArimaModel differenced = ArimaModel.Fit(passengers, order: (null, 1, null)); // p and q are chosen
        passengers[100] = double.NaN;
        ArimaModel withGap = ArimaModel.Fit(Series.WithGaps(passengers), (0, 1, 1), (0, 1, 1), period: 12, logarithms: true);
        Console.WriteLine($"{withGap}\n{airline.ResidualCheck}\n{differenced}");
    }

    private static void WithRegressors()
    {
        (double[] casualties, double[] law) = (SampleData.Column("road-casualties.csv", 0), SampleData.Column("road-casualties.csv", 2));

        ArimaModel model = ArimaModel.Fit(casualties, (1, 0, 1), (0, 1, 1), period: 12, regressors: law, logarithms: true);
        ForecastResult quarter = model.Forecast(regressors: [1.0, 1, 1]); // the law stays in force for three more months
        Console.WriteLine($"{model}\n{quarter}");
    }

    private static void Volatile()
    {
        double[] returns = Array.ConvertAll(SampleData.DaxReturns, change => Math.Log(1 + change));

        GarchModel model = GarchModel.Fit(returns, asymmetric: true);
        ForecastResult days = model.Forecast(10, new() { Seed = 1 });
        double tomorrow = days[0].ValueAtRisk(0.01); // one day in a hundred is worse; a loss is negative
        double tenDays = days.Sums()[9].ExpectedShortfall(0.025); // the mean of the worst 2.5% of ten-day returns
        ForecastResult volatility = model.ForecastVolatility(10, new() { Seed = 1 });
        Console.WriteLine($"{model}\nValue at risk: {tomorrow:0.0000}, shortfall over ten days: {tenDays:0.0000}\n{volatility}");

        ValueAtRiskResult risk = Backtest.ValueAtRisk(returns, new() { Level = 0.99, RefitEvery = 20 });
        double pValue = risk.Kupiec.PValue; // small if there were too many breaches, or too few
        Console.WriteLine($"{risk}\nKupiec's p-value: {pValue:0.000}");

        BootstrapResult drawdown = BuiltIn.MaxDrawdown.Bootstrap(SampleData.DaxReturns, Scheme.Garch());
        Console.WriteLine(drawdown);
    }

    private static void Joint()
    {
        (double[] dax, double[] ftse) = (SampleData.DaxReturns, SampleData.FtseReturns);

        VarModel model = VarModel.Fit(Series.FromColumns(dax, ftse), order: 2, ArMethod.LeastSquares);
        IReadOnlyList<ForecastResult> week = model.Forecast(5); // one for each column, from the same paths
        ImpulseResponseResult responses = model.ImpulseResponses(5);
        Interval nextDay = responses[response: 1, shock: 0][1].Interval(0.9); // the FTSE, a day after a shock to the DAX
        IReadOnlyList<Interval> band = responses[response: 1, shock: 0].SimultaneousIntervals(0.9); // holds the whole curve
        Console.WriteLine($"{week[1]}\nA day after a shock: {nextDay}, or in a band {band[1]}");
    }

    private static void Backtested()
    {
        double[] passengers = SampleData.Column("air-passengers.csv", 0);

        BacktestResult result = Backtest.Run(
            passengers,
            (past, options) => ArimaModel.Fit(past, (0, 1, 1), (0, 1, 1), period: 12, logarithms: true).Forecast(3, options),
            new() { Level = 0.9, Seed = 1 }
        );
        double held = result[0].Coverage; // the share of the intervals for the next month that held
        Console.WriteLine($"{result}\nOne month ahead: {held:0.00}");
    }
}
