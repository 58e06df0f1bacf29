using MathNet.Numerics.Distributions;

namespace StatGen.Hypotheses;

/// <summary>
/// The test of a difference between two independent series. Each keeps its own default interval, and at each level the two margins that
/// point the same way are added as independent errors are: by their squares.
/// </summary>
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
        (BootstrapRun firstRun, BootstrapRun secondRun) = (Plan(series.First, 0), Plan(series.Second, 1));
        (BootstrapResult first, BootstrapResult second) = (firstRun.Execute()[0], secondRun.Execute()[0]);
        double p =
            Underflow.Hides(first) || Underflow.Hides(second)
                ? double.NaN
                : Tails.PValue(
                    alternative,
                    side => side == Alternative.Greater ? Tail(first, second, value) : Tail(second, first, -value),
                    options.Replicates
                );
        options.CancellationToken.ThrowIfCancellationRequested();

        Phrase method = $"{first.Scheme} and {second.Scheme}, {options.Replicates} replicates";
        Warning[] warnings =
        [
            .. first.Remarks.Select(warning => warning.About($"First series")),
            .. second.Remarks.Select(warning => warning.About($"Second series")),
        ];
        var verdict = new Verdict(
            $"Test of a difference in {first.Mention}",
            method,
            first.Estimate - second.Estimate,
            p,
            options.Seed!.Value,
            SlowWarnings.ForVerdict(warnings, p)
        );
        return new(verdict, value, alternative, double.Hypot(first.StandardError, second.StandardError));

        // On one stream, series of equal length would draw the same blocks.
        BootstrapRun Plan(Series one, int side) =>
            new(
                statistic.Definition.Bind(one, scheme?.Groups),
                scheme,
                options with
                {
                    Seed = RandomStream.DeriveSeed(options.Seed!.Value, side),
                    Progress = ProgressPart.Of(options.Progress, side / 2.0, 0.5),
                }
            );
    }

    /// <summary>The probability at which the lower bound of one true value less the other reaches a value.</summary>
    private static double Tail(BootstrapResult higher, BootstrapResult lower, double value)
    {
        // Past this normal quantile a probability is smaller than any run can report.
        const double Farthest = 6;
        double excess = higher.Estimate - lower.Estimate - value;
        double rounding = higher.Distribution.Rounding + lower.Distribution.Rounding;
        if (double.IsNaN(excess + Margin(-1)))
        {
            return double.NaN;
        }

        return Normal.CDF(0, 1, Threshold.Last(z => z < -Farthest || (z < Farthest && excess + Margin(z) <= rounding)));

        double Margin(double z)
        {
            double p = Normal.CDF(0, 1, z);
            double first = higher.Bounds.DefaultBound(p) - higher.Estimate;
            double second = lower.Estimate - lower.Bounds.DefaultBound(1 - p);
            double unit = Magnitude.Unit(Math.MaxMagnitude(first, second));
            double squares = (first / unit * Math.Abs(first / unit)) + (second / unit * Math.Abs(second / unit));
            return unit * Math.CopySign(Math.Sqrt(Math.Abs(squares)), squares);
        }
    }
}
