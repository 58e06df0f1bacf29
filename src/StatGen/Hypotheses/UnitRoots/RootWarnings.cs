namespace StatGen.Hypotheses;

/// <summary>The reasons to doubt a test for a unit root or for cointegration. Each is null where there is none.</summary>
internal static class RootWarnings
{
    /// <summary>With fewer replicates, the 1% point is the most extreme of them.</summary>
    private const int LeastReplicates = 100;

    /// <summary>A 5% point this far below the tables' is far from them.</summary>
    private const double FarFromTheTables = 1;

    /// <summary>A statistic that moves less than this was near its critical value anyway.</summary>
    private const double PlainChange = 1;

    public static Warning? FewValues(ReadOnlySpan<double> x, string subject)
    {
        if (Spikes.Find(x) is not var (rows, share))
        {
            return null;
        }

        string verdict = rows.Length == 1 ? "One value decides the test." : "A few values decide the test.";
        return new Warning(
            WarningKind.DominantValues,
            $"{verdict} The changes of {subject} next to {new RowMention(rows)} hold {100 * share:0}% of the sum of squared changes.",
            "Check the data there, and test again without it."
        );
    }

    /// <summary>A spike that holds only a part of the changes may still turn the verdict, above all near an end.</summary>
    /// <param name="data">The columns, with the series under test first.</param>
    /// <param name="test">Finds the statistic of such columns.</param>
    /// <param name="statistic">The data's own.</param>
    /// <param name="replicates">Its distribution under the null hypothesis.</param>
    public static Warning? TurnedByASpike(Series data, Func<Series, double> test, double statistic, ReplicateSet replicates)
    {
        if (Spikes.WithoutLargest(data) is not var (rest, row))
        {
            return null;
        }

        double without = test(rest),
            point = replicates.Quantile(0.05);
        return Math.Abs(without - statistic) > PlainChange && (without < point) != (statistic < point)
            ? new Warning(
                WarningKind.DominantValues,
                $"One spike decides the test. Without the one at {new RowMention(row)}, the statistic is {without:0.0}, "
                    + $"on the other side of the 5% point.",
                "Check the data there, and test again without it."
            )
            : null;
    }

    public static Warning? BoundOfLags(int chosen, int mostLags) =>
        chosen < mostLags
            ? null
            : new Warning(
                WarningKind.TooFewLags,
                $"AIC chose {chosen} lags, the most that were tried. "
                    + $"The series may be seasonal, or short for how long its dependence lasts.",
                "Try more lags."
            );

    public static Warning? GivenLags(int lags, int lagsByAic, double tablePoint, ReplicateSet replicates)
    {
        double point = replicates.Quantile(0.05);
        bool tooFew = lags < lagsByAic && point < tablePoint - FarFromTheTables;
        return tooFew
            ? new Warning(
                WarningKind.TooFewLags,
                $"lags is {lags}, too few for this series, where AIC takes {lagsByAic}. "
                    + $"That moves the 5% point to {point:0.0}, far from the tables, and weakens the test.",
                "Leave lags out."
            )
            : null;
    }

    public static Warning? WanderingChanges(NullWalks walks) =>
        walks.ChangesWander
            ? new Warning(
                WarningKind.NotStationary,
                $"The changes of the series do not look stationary, as the test assumes. "
                    + $"The series may explode, or need differencing twice."
            )
            : null;

    public static Warning? FailedReplicates(ReplicateSet replicates) =>
        replicates.Failed > 0
            ? new Warning(
                WarningKind.FailedReplicates,
                $"{replicates.Failed} replicates failed, because their regression was singular. "
                    + $"They stay out of the p-value and the critical values."
            )
            : null;

    public static Warning? FewReplicates(ReplicateSet replicates) =>
        replicates.Count < LeastReplicates
            ? new Warning(
                WarningKind.TooFewReplicates,
                $"There are only {replicates.Count} replicates, so critical values at 1% or below rest on the most extreme one."
            )
            : null;
}
