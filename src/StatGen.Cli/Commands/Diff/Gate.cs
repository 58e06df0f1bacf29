using System.CommandLine;

namespace StatGen.Cli;

/// <summary>From the best to the worst. That of several comparisons is the worst of theirs.</summary>
internal enum GateVerdict
{
    NotWorse,
    TooLittleData,
    Worse,
}

/// <summary>Judges whether a change is worse than a margin allows.</summary>
/// <param name="Margin">A share of the value before, or an amount in its units.</param>
/// <param name="IsShare">Which of those.</param>
/// <param name="HigherIsBetter">Whether it is a fall that counts as worse.</param>
internal sealed record Gate(double Margin, bool IsShare, bool HigherIsBetter)
{
    private static readonly Option<double?> Share = Flag.Parsed(
        "--margin",
        "Be a gate: exit with 4 if AFTER is worse by more than this share, with 0 if it is not, and with 5 if the data cannot say.",
        "x",
        "a percentage such as 5%, or a share below 1 such as 0.05",
        ParseShare
    );
    private static readonly Option<double?> Amount = Flag.Real(
        "--absolute-margin",
        "The same, for a margin in the units of the statistic.",
        "a number of at least 0",
        amount => amount >= 0
    );
    private static readonly Option<bool> Higher = Flag.Switch("--higher-is-better", "A fall is what counts as worse, as for a throughput.");

    public static Option[] Flags { get; } = [Share, Amount, Higher];

    /// <summary>The ratio or the difference past which a change is worse.</summary>
    public double Limit => (IsShare ? 1 : 0) + (HigherIsBetter ? -Margin : Margin);

    /// <summary>Such as "over 5% higher".</summary>
    public string InWords =>
        (Margin == 0 ? "" : $"over {(IsShare ? Words.Percent(Margin) : $"{Margin}")} ") + (HigherIsBetter ? "lower" : "higher");

    /// <summary>Null where no margin was given.</summary>
    public static Gate? Read(Arguments arguments)
    {
        (double? share, double? amount) = (arguments.Get(Share), arguments.Get(Amount));
        if (share is not null && amount is not null)
        {
            throw Failure.BadUsage("--margin and --absolute-margin cannot go together.");
        }

        Gate? gate = (share ?? amount) is { } margin ? new(margin, share is not null, arguments.Get(Higher)) : null;
        arguments.RefuseUnread(Flags, "A comparison with no margin");
        return gate is { IsShare: true, Limit: <= 0 } ? throw Failure.BadUsage("--margin must be below 100% for a fall.") : gate;
    }

    /// <summary>Why no interval of this row can be taken at its word; null where it can.</summary>
    public string? Obstacle(DiffRow row)
    {
        if (row.Sides.HasOneLaunch)
        {
            return $"One launch cannot show how launches differ, so there is no verdict. {DiffSides.MoreLaunches}";
        }

        if (IsShare && row.Shown.Second.Estimate <= 0)
        {
            return "The value before is not above 0, so a share of it is no margin and there is no verdict. Use --absolute-margin.";
        }

        if ((row.Shown.First.Interval.Width == 0 || row.Shown.Second.Interval.Width == 0) && !row.Sides.AreConstant)
        {
            return "The statistic is stuck on one value on a side, so its error is unknown and there is no verdict. For rounded "
                + "timings use --statistic mean, and for rare events --statistic share-above.";
        }

        return row.Shown.IsTooShort
            ? "The data is too short for an interval that holds as often as it claims, so there is no verdict."
            : null;
    }

    /// <summary>
    /// One of many rows may look worse by chance, so that verdict needs Bonferroni's wider interval. The gate passes only if every row
    /// does, which needs no such allowance.
    /// </summary>
    public GateVerdict Judge(DiffRow row, int rows)
    {
        (ComparisonResult result, double level) = (row.Shown.Result, row.Shown.Level);
        ContrastResult change = IsShare ? result.Ratio : result.Difference;
        if (Obstacle(row) is not null)
        {
            return GateVerdict.TooLittleData;
        }

        if (Excess(change.Interval(level)).Upper <= 0)
        {
            return GateVerdict.NotWorse;
        }

        return Excess(change.Interval(1 - ((1 - level) / rows))).Lower > 0 ? GateVerdict.Worse : GateVerdict.TooLittleData;
    }

    /// <summary>A bare 5 is refused, since it is far more often 5% than six times as much.</summary>
    private static double? ParseShare(string text)
    {
        bool isPercent = text.EndsWith('%');
        double? share = isPercent ? Flag.Number(text[..^1]) / 100 : Flag.Number(text);
        return share >= 0 && (isPercent || share < 1) ? share : null;
    }

    /// <summary>How far the change passes the limit in the bad direction.</summary>
    private Interval Excess(Interval change) =>
        HigherIsBetter ? new(Limit - change.Upper, Limit - change.Lower) : new(change.Lower - Limit, change.Upper - Limit);
}
