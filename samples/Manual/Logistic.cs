using StatGen;

namespace Manual;

internal static partial class Logistic
{
    // Column 0 is the regressor, and column 1 is the outcome, 0 or 1.
    [Statistic(Columns = 2, Outputs = 2)]
    public static void Logit(Window x, ReadOnlySpan<double> theta, Span<double> psi)
    {
        double chance = 1 / (1 + Math.Exp(-theta[0] - (theta[1] * x[0, 0])));
        psi[0] = x[0, 1] - chance;
        psi[1] = psi[0] * x[0, 0];
    }

    public static void Run()
    {
        double[] ftsePercent = Array.ConvertAll(SampleData.FtseReturns, value => 100 * value);
        double[] daxRose = Array.ConvertAll(SampleData.DaxReturns, value => value > 0 ? 1.0 : 0);

        VectorBootstrapResult logit = LogitStatistic([0, 0]).FastRobustBootstrap(Series.FromColumns(ftsePercent, daxRose));
        Console.WriteLine(logit[1].Interval(0.95)); // the change in the log odds for each percent

        Console.WriteLine(logit);
    }
}
