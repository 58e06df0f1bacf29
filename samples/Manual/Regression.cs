using StatGen;
using StatGen.Models;

namespace Manual;

internal static class Regression
{
    public static void Run()
    {
        Trend();
        Investment();
        Firms();
    }

    private static void Investment()
    {
        double[] investment = SampleData.Column("investment.csv", 0);
        double[][] x = Rows("investment.csv", 1, 2);

        OlsRegression fit = OlsRegression.Fit(x, investment, new() { Names = ["GNP", "interest"] });
        Console.WriteLine(fit);
        Console.WriteLine(fit.Predict(1500, 3));

        Console.WriteLine(fit.NeweyWestErrors(lags: 4)[1]); // 0.01675079

        RegressionBootstrapResult result = fit.Bootstrap();
        Interval expected = result.Combination(1, 1500, 3).Interval(0.95); // the fitted value there
        double p = result.WaldPValue("GNP", "interest"); // are both 0?

        Console.WriteLine($"{result}\n{expected}, p = {p}");

        double[][] instruments = Rows("investment.csv", 2, 3, 4); // interest, and last year's GNP and investment
        TwoStageRegression twoStages = TwoStageRegression.Fit(x, investment, instruments);
        Console.WriteLine($"{twoStages.Bootstrap()[1].Interval(0.95)}, first-stage F {twoStages.FirstStageF}");
    }

    private static void Trend()
    {
        (double[] years, double[] levels) = (SampleData.Column("lake-huron.csv", 0), SampleData.Column("lake-huron.csv", 1));

        OlsRegression trend = OlsRegression.Fit(years, levels, new() { Names = ["year"] });
        RegressionBootstrapResult result = trend.Bootstrap(new() { Seed = 1 });
        Console.WriteLine(result);

        Console.WriteLine($"{trend.Bootstrap(Scheme.Sieve())["year"]}\n{trend.Bootstrap(Scheme.DependentWild())["year"]}");
    }

    private static void Firms()
    {
        double[] firms = SampleData.Column("petersen.csv", 0);
        OlsRegression panel = OlsRegression.Fit(SampleData.Column("petersen.csv", 2), SampleData.Column("petersen.csv", 3));

        Console.WriteLine(panel.ClusteredErrors(firms)[1]); // 0.0505957

        Console.WriteLine(panel.Bootstrap(Scheme.WildClusters(firms)));
    }

    private static double[][] Rows(string file, params int[] columns)
    {
        double[][] values = Array.ConvertAll(columns, column => SampleData.Column(file, column));
        return [.. values[0].Select((_, row) => Array.ConvertAll(values, column => column[row]))];
    }
}
