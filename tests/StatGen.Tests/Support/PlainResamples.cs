namespace StatGen.Tests;

/// <summary>
/// The slow twin of a run: it copies the windows of each resample into a new series, and calls the method as written on that.
/// </summary>
internal static class PlainResamples
{
    /// <summary>The indices of the windows in each of a plan's first replicates.</summary>
    public static IEnumerable<int[]> Indices(ResamplePlan plan, long seed, int count)
    {
        Sampler sampler = plan.CreateSampler();
        for (int replicate = 0; replicate < count; replicate++)
        {
            var stream = new RandomStream(seed, replicate);
            sampler.Draw(replicate, ref stream);
            Resample drawn = sampler.Resample;
            yield return
            [
                .. Enumerable
                    .Range(0, drawn.RunCount)
                    .SelectMany(run => Enumerable.Range(drawn.Starts[run], drawn.Lengths[run]))
                    .Select(i => i % plan.Windows.Count),
            ];
        }
    }

    public static BootstrapPlan Plan(StatisticDefinition statistic, Series series, Scheme scheme, ResamplingOptions options) =>
        scheme.Plan(new RunContext(statistic.Bind(series, scheme.Groups), options));

    /// <summary>The outputs on these windows, with NaN for one that is not finite.</summary>
    public static double[] Evaluate(StatisticDefinition statistic, Series series, int[] windows)
    {
        Series pasted = Series.FromColumns([
            .. Enumerable
                .Range(0, series.Columns)
                .Select(column =>
                    windows
                        .SelectMany(window => Enumerable.Range(window * statistic.Stride, statistic.Dimension))
                        .Select(row => series[row, column])
                        .ToArray()
                ),
        ]);
        return
        [
            .. statistic.WithStride(statistic.Dimension).Bind(pasted).Estimate.Select(value => double.IsFinite(value) ? value : double.NaN),
        ];
    }

    public static void AssertSameAsBootstrap(
        StatisticDefinition statistic,
        Series series,
        Scheme scheme,
        ResamplingOptions options,
        double tolerance = 1e-10
    )
    {
        BootstrapResult[] results = BootstrapRun.Of(statistic, series, scheme, options);
        AssertSame(
            statistic,
            series,
            Indices(Plan(statistic, series, scheme, options), options.Seed!.Value, options.Replicates),
            results,
            tolerance
        );
    }

    public static void AssertSame(
        StatisticDefinition statistic,
        Series series,
        IEnumerable<int[]> resamples,
        IReadOnlyList<ResamplingResult> results,
        double tolerance = 1e-10
    )
    {
        double[][] expected = [.. resamples.Select(windows => Evaluate(statistic, series, windows))];
        for (int output = 0; output < results.Count; output++)
        {
            Close.To([.. expected.Select(outputs => outputs[output])], results[output].Replicates.Span, tolerance, absolute: tolerance);
        }
    }
}
