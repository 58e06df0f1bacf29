namespace StatGen.Simulations;

/// <summary>The coverage of the default 95% interval where a tenth of the rows are missing, in runs of 5 on average.</summary>
internal static class GapCoverage
{
    private const double ShareMissing = 0.1;
    private const double MeanRun = 5;
    private const int Period = 12;

    [Simulation("gaps", "The coverage of the default interval with a tenth of the rows missing in runs")]
    public static void Run(int? series)
    {
        double[] coefficients = [0, 0.5, 0.8];
        Console.WriteLine(
            $"| a tenth missing | {string.Join(" | ", coefficients.Select(phi => $"AR {phi}"))} |\n| --- | --- | --- | --- |"
        );
        foreach (int rows in (int[])[120, 500])
        {
            Print("mean", BuiltIn.Mean, _ => 0);
            Print("median", BuiltIn.Median, _ => 0);
            Print("lag 1", BuiltIn.Autocorrelation(1), phi => phi);
            Print("lag 3", BuiltIn.Autocorrelation(3), phi => Math.Pow(phi, 3));
            Print("lag 3 with no gaps", BuiltIn.Autocorrelation(3), phi => Math.Pow(phi, 3), share: 0);
            Print("mean, seasonal blocks", BuiltIn.Mean, _ => 0, amplitude: 3, Scheme.SeasonalBlock(Period));

            void Print(
                string name,
                Statistic statistic,
                Func<double, double> truth,
                double amplitude = 0,
                Scheme? scheme = null,
                double share = ShareMissing
            ) =>
                GroupCoverage.Print(
                    $"{name}, {rows}",
                    coefficients.Select(phi => new Outcomes(series ?? 2_000, truth(phi), seed =>
                        statistic.Bootstrap(Simulate(phi, amplitude, rows, share, new Random(seed)), scheme, HardCoverage.Options(seed))
                    ))
                );
        }
    }

    /// <summary>An AR(1) series and a sine wave, with gaps that begin and end as a Markov chain does.</summary>
    private static Series Simulate(double phi, double amplitude, int rows, double share, Random random)
    {
        const double ChanceToEnd = 1 / MeanRun;
        double chanceToBegin = ChanceToEnd * share / (1 - share);
        double[] x = GroupCoverage.Autoregression(phi, rows, random);
        bool isMissing = random.NextDouble() < share;
        for (int t = 0; t < rows; t++)
        {
            x[t] = isMissing ? double.NaN : x[t] + (amplitude * Math.Sin(2 * Math.PI * t / Period));
            isMissing ^= random.NextDouble() < (isMissing ? ChanceToEnd : chanceToBegin);
        }

        return Series.WithGaps(x);
    }
}
