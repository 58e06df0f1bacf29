namespace StatGen.Hypotheses;

/// <summary>
/// The joint test that the autocovariances are 0. Their standard errors come from the products of the data themselves, so changing
/// variance is allowed for. Those of correlations would depend on the estimates too, which makes a test reject too often under heavy
/// tails.
/// </summary>
internal static partial class AutocorrelationTest
{
    /// <summary>These are signs of what the test looks for, or of what it is made to bear.</summary>
    private static readonly WarningKind[] Beside =
    [
        WarningKind.DependenceIgnored,
        WarningKind.Shift,
        WarningKind.LongMemory,
        WarningKind.FewEpisodes,
        WarningKind.HeavyTails,
    ];

    public static AutocorrelationTestResult Run(Series series, int maxLag, Scheme? scheme, ResamplingOptions? options)
    {
        series = Underflow.InUsualUnits(series);
        VectorStatistic correlogram = BuiltIn.Correlogram(maxLag);
        StatisticDefinition shaped = CovariancesStatistic
            .WithDimension(maxLag + 1)
            .WithOutputs(maxLag)
            .WithOutputNames(correlogram.Definition.OutputNames)
            .Definition;
        double[] correlations = [.. correlogram.Evaluate(series)];
        VectorBootstrapResult result = new VectorStatistic(shaped with { IsBuiltIn = true }).Bootstrap(
            series,
            scheme ?? Scheme.Iid(),
            options
        );
        double p = result.JointPValue(new double[maxLag]);
        int strongest = Enumerable.Range(0, maxLag).MinBy(output => result[output].TwoSidedTail(0));
        Phrase method = $"lags 1 to {maxLag}, {result.Scheme}, {result[0].Replicates.Length} replicates";
        Warning[] warnings = [.. result.Cautions.Where(warning => !Beside.Contains(warning.Kind))];
        return new(
            new($"Test of no autocorrelation", method, correlations[strongest], p, result.Seed, warnings),
            strongest + 1,
            correlations
        );
    }

    [Statistic]
    private static void Covariances(Empirical f, Span<double> result)
    {
        for (int lag = 1; lag <= result.Length; lag++)
        {
            result[lag - 1] = f.Covariance(x => x[0], x => x[lag]);
        }
    }
}
