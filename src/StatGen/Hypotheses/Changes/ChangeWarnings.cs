namespace StatGen.Hypotheses;

/// <summary>What the reader of a test for a break or a trend should know of the noise, and of what else may explain the change.</summary>
internal static class ChangeWarnings
{
    /// <summary>Another shape fits plainly better if it explains so many more long-run variances. By chance a step seldom does.</summary>
    private const double PlainlyBetter = 10;

    public static Remedy TryATrend { get; } = Remedy.InCode("BootstrapTest.NoTrend tests for a drift of the level.");

    public static Remedy TryABreak { get; } = Remedy.InCode("BootstrapTest.NoBreak tests for such a shift.");

    /// <summary>Those about the residuals of one series.</summary>
    /// <param name="noise">That of the test.</param>
    /// <param name="series">The position of the series in it.</param>
    /// <param name="name">What the series stands for, inside a sentence.</param>
    public static IEnumerable<Warning> OfNoise(ChangeNoise noise, int series, Phrase name) =>
        [
            .. noise.Warnings,
            .. DataWarnings.OfIgnoredDependence(noise.Plan, () => [noise.Residuals[series]]),
            .. OfMemory(noise, noise.Allowances[series].Chance, name),
        ];

    /// <summary>That the residuals have no level to return to; null where they seem to have one.</summary>
    public static Warning? OfWandering(double[] residuals, Phrase subject) =>
        Stationarity.Wanders(residuals)
            ? new(
                WarningKind.NotStationary,
                $"{subject} bends, or wanders like a random walk. A random walk shows breaks and trends by chance, "
                    + $"so the p-value may be far too small.",
                Remedy.Special("If the series has no level to return to, as a price has none, test its differences or its returns.")
            )
            : null;

    /// <summary>The fit of a rival shape, if it is plainly better than that of the shape which is tested; otherwise null.</summary>
    public static FittedChange? Better(Change rival, Change tested, double[] series)
    {
        double[] left = tested.Fit(series).Residuals;
        (FittedChange fit, double[] leftByRival) = rival.Fit(series);
        double gain = (Reductions.Dot(left, left) / Reductions.Dot(leftByRival, leftByRival)) - 1;
        return gain > 0 && gain * new SeriesProfile(leftByRival).IndependentValues > PlainlyBetter ? fit : null;
    }

    private static IEnumerable<Warning> OfMemory(ChangeNoise noise, double chance, Phrase name)
    {
        if (noise.ExpectsLongMemory && !noise.AllowsForMemory)
        {
            yield return new(
                WarningKind.LongMemory,
                $"Long memory is expected, but the test cannot allow for it, because the scheme does not draw blocks of time."
            );
        }
        else if (chance > SlowWarnings.Plain)
        {
            yield return new Warning(
                WarningKind.LongMemory,
                $"The test has allowed for long memory behind {name}, which makes shifts and trends by itself."
            ).AsNote();
        }
        else if (chance > SlowWarnings.Possible && !noise.ExpectsLongMemory)
        {
            yield return new Warning(
                WarningKind.LongMemory,
                $"The data does not settle whether the dependence behind {name} has long memory. The test allows for it only in part.",
                SlowWarnings.Unsettled
            ).AsNote();
        }
    }
}
