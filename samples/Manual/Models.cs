using MathNet.Numerics.Distributions;
using StatGen;
using StatGen.Models;

namespace Manual;

internal static class Models
{
    public static void Run()
    {
        (double[] sunspots, double[] dax, double[] ftse) = (SampleData.Sunspots, SampleData.DaxReturns, SampleData.FtseReturns);

        BootstrapResult sieve = BuiltIn.Autocorrelation(1).Bootstrap(sunspots, Scheme.Sieve());
        BootstrapResult wild = BuiltIn.Autocorrelation(1).Bootstrap(dax, Scheme.Wild(1));
        BootstrapResult joined = BuiltIn.Mean.Bootstrap(sunspots, Scheme.MissingValueBlock(9, gap: 1));
        JackknifeResult filled = BuiltIn.Mean.Jackknife(sunspots, Deletion.MissingValueBlock(10));
        Console.WriteLine($"{sieve}\n{wild}\n{joined}\n{filled}");

        double mean = BuiltIn.Mean.Evaluate(dax),
            deviation = BuiltIn.StandardDeviation.Evaluate(dax);
        BootstrapResult tail = BuiltIn.Quantile(0.05).Bootstrap(dax, Scheme.Parametric(random => new Normal(mean, deviation, random)));
        Console.WriteLine(tail);

        ArModel ar = ArModel.Fit(sunspots);
        ArModel robust = ArModel.Fit(sunspots, method: ArMethod.Robust, criterion: OrderCriterion.Bic);
        ArmaModel arma = ArmaModel.Fit(sunspots, 2, 1);
        VarModel both = VarModel.Fit(Series.FromColumns(dax, ftse), order: 1);
        Console.WriteLine($"{ar}\n{robust}\n{arma}\n{both}");

        double[] logPrices = Array.ConvertAll(SampleData.Column("stock-indices.csv", 0), Math.Log);
        ForecastResult week = ArModel.Fit(logPrices, differences: 1).Forecast(5);
        Console.WriteLine(week);
    }
}
