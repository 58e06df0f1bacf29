namespace StatGen.Hypotheses;

/// <summary>The test of a difference between two independent series, which is that of their comparison.</summary>
internal static class TwoSamples
{
    public static ValueTestResult Test(
        Statistic statistic,
        (Series First, Series Second) series,
        double value,
        Alternative alternative,
        Scheme? scheme,
        ResamplingOptions options
    )
    {
        using var watch = Cancellation.Watch(options.CancellationToken);
        ComparisonResult both = statistic.Compare(series.First, series.Second, scheme, options);
        (BootstrapResult first, BootstrapResult second) = (both.First, both.Second);
        double p = both.Difference.PValue(value, alternative);
        options.CancellationToken.ThrowIfCancellationRequested();

        var verdict = new Verdict(
            $"Test of a difference in {first.Mention}",
            $"{first.Scheme} and {second.Scheme}, {options.Replicates} replicates",
            both.Difference.Estimate,
            p,
            options.Seed!.Value,
            [.. both.Remarks(p).Where(remark => remark.Kind != WarningKind.UnclearRatio)]
        );
        return new(verdict, value, alternative, double.Hypot(first.StandardError, second.StandardError));
    }
}
