namespace StatGen;

/// <summary>
/// Draws until the Monte Carlo error is small enough, after Andrews and Buchinsky (2000): measure the error on the
/// replicates so far, scale their number by the square of the shortfall, and measure again.
/// </summary>
internal sealed class PrecisionRule(double precision, int outputs)
{
    private const int MostReplicates = 10_000_000;

    /// <summary>With fewer replicates the error of a 95% interval's ends cannot be measured.</summary>
    private const int LeastReplicates = 999;

    /// <summary>The normal quantile for a probability of 95%.</summary>
    private const double Confidence = 1.959963984540054;

    /// <summary>The measured error is itself uncertain. Drawing a little more than it asks for saves a round.</summary>
    private const double Margin = 1.2;

    public BootstrapResult[] Run(ResamplingOptions options, Func<int, ResamplingOptions, BootstrapResult[]> extend)
    {
        int most = Math.Max(options.Replicates, Math.Min(MostReplicates, Limits.MaxReplicates / outputs));
        int total = Math.Min(most, Math.Max(options.Replicates, LeastReplicates));
        for (double remaining = 1; ; remaining /= 2)
        {
            // How many rounds there will be is unknown, so each takes half of the progress that is left.
            BootstrapResult[] results = extend(
                total,
                options with
                {
                    Progress = ProgressPart.Of(options.Progress, 1 - remaining, remaining / 2),
                }
            );
            double reached = results.Max(RelativeError);
            if (reached <= precision || total == most)
            {
                foreach (BootstrapResult result in results.Where(result => RelativeError(result) > precision))
                {
                    result.Distribution.Warnings.Add(
                        WarningKind.TooFewReplicates,
                        $"After {total} replicates the precision is {RelativeError(result):G2}, short of the {precision} asked for."
                    );
                }

                options.Progress?.Report(1);
                return results;
            }

            total = (int)Math.Min(most, Math.Ceiling(total * Margin * Math.Pow(reached / precision, 2)));
        }
    }

    private static double RelativeError(BootstrapResult result)
    {
        (double lower, double upper) = result.IntervalMonteCarloError();
        double[] shares = [result.MonteCarloError / result.StandardError, 2 * Math.Max(lower, upper) / result.Interval().Width];

        // Replicates that are all equal, or have all failed, gain nothing from more draws.
        return Confidence * shares.Where(double.IsFinite).DefaultIfEmpty().Max();
    }
}
