using StatGen;
using StatGen.Models;

namespace Manual;

internal static class OwnModel
{
    public static void Run()
    {
        double[] roots = Array.ConvertAll(SampleData.Sunspots, Math.Sqrt);

        // A threshold autoregression: one AR(2) after a quiet year, and another after an active one.
        const double Threshold = 6;
        OlsRegression quiet = FitWhere(roots, earlier => earlier <= Threshold);
        OlsRegression active = FitWhere(roots, earlier => earlier > Threshold);
        RecursiveModel model = RecursiveModel.FromMean(roots, order: 2, past => (past[0] <= Threshold ? quiet : active).Predict(past));

        BootstrapResult lag1 = BuiltIn.Autocorrelation(1).Bootstrap(roots, Scheme.Recursive(model));
        Resamples centuries = Scheme.Recursive(model).Draw(roots, new() { Replicates = 1000, ResampleSize = 100 });
        ForecastResult cycle = model.Forecast(11);

        Console.WriteLine(
            $"{model}\n{lag1}\nA century's highest root: {centuries.Average(path => path.Column(0).ToArray().Max())}\n{cycle}"
        );
        Console.WriteLine(BuiltIn.Autocorrelation(1).Bootstrap(roots, Scheme.Recursive(RecursiveModel.Kernel(roots, order: 2))));
        Arch(SampleData.DaxReturns);
    }

    private static void Arch(double[] returns)
    {
        static double Volatility(double yesterday) => Math.Sqrt(0.00009 + (0.1 * yesterday * yesterday));
        double[] residuals = [.. returns.Skip(1).Zip(returns, (today, yesterday) => today / Volatility(yesterday))];
        RecursiveModel arch = RecursiveModel.Create(returns, order: 1, (past, shocks) => Volatility(past[^1]) * shocks[^1], residuals);

        Console.WriteLine(arch.Forecast(2));
    }

    /// <summary>Regresses each value on the two before it, in the years where the earlier of those passes a test.</summary>
    private static OlsRegression FitWhere(double[] x, Func<double, bool> holds)
    {
        int[] years = [.. Enumerable.Range(2, x.Length - 2).Where(year => holds(x[year - 2]))];
        return OlsRegression.Fit(Array.ConvertAll(years, year => x[(year - 2)..year]), Array.ConvertAll(years, year => x[year]));
    }
}
