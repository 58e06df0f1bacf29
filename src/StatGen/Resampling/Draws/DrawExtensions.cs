namespace StatGen;

/// <summary>The resamples themselves.</summary>
public static class DrawExtensions
{
    /// <summary>
    /// The resamples of a scheme, for code of your own such as a backtester. They are made when asked for, and never rescaled. With the
    /// same scheme, size and seed, resample i is the one that a bootstrap of single rows uses for replicate i.
    /// </summary>
    /// <param name="scheme">How resamples are made. A length that is left out is chosen as for a statistic of a span.</param>
    /// <param name="series">The data, in time order. The columns of a row stay together, and a row with a gap is left out.</param>
    /// <param name="options">
    /// <c>Replicates</c> is the number of resamples, and <c>ResampleSize</c> the rows of each. Progress and cancellation apply as they
    /// are made.
    /// </param>
    /// <exception cref="ArgumentException">The series does not fit the scheme, or an option is out of range.</exception>
    /// <exception cref="OperationCanceledException">The fit of the scheme's model was cancelled.</exception>
    public static Resamples Draw(this Scheme scheme, Series series, ResamplingOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(scheme);
        ArgumentNullException.ThrowIfNull(series);
        options = ResamplingOptions.Resolve(options);
        if (options.Precision is not null)
        {
            throw Guard.Error(nameof(options), $"Precision is {options.Precision}, but Draw has no use for it. Set Replicates.");
        }

        if (options.LongMemory)
        {
            throw Guard.Error(nameof(options), $"LongMemory is true, but it widens only intervals, and Draw makes none.");
        }

        using var watch = Cancellation.Watch(options.CancellationToken);
        scheme.CheckGaps(series);
        var rows = new BareRows(series, scheme.Groups);
        var context = new RunContext(rows, options);
        RequireRoom(context.Size, series.Columns);
        BootstrapPlan plan = scheme.Plan(context);
        RequireRoom(plan.Layout?.Capacity ?? context.Size, series.Columns);
        return new(plan, options, [.. Doubts(rows, context, plan).Distinct()]);
    }

    private static void RequireRoom(long rows, int columns)
    {
        if (rows * columns > Limits.MaxRows)
        {
            throw Guard.Error(
                "options",
                $"A resample would hold up to {rows} rows of {columns} column(s), and the limit is {Limits.MaxRows} values."
            );
        }
    }

    private static List<Warning> Doubts(BareRows rows, RunContext context, BootstrapPlan plan)
    {
        // A short path need not hold many blocks, since no standard error is taken from it.
        bool isShort = context.Size < context.Count;
        List<Warning> warnings =
        [
            .. context.Warnings,
            .. DataWarnings.OfAll(rows, plan, isShort ? double.NaN : plan.BlockLength),
            .. isShort ? [] : StrataWarnings.OfData(context.Diagnosis, plan, DataWarnings.OfAll),
        ];
        if (context.HasCutLength)
        {
            warnings.Add(
                new(
                    WarningKind.BlockLengthClamped,
                    $"The blocks were shortened to {plan.Resolved} to suit a resample of {context.Size} rows, "
                        + $"so the resamples may keep too little of the dependence.",
                    "Give the scheme a length."
                )
            );
        }

        if (plan.Layout?.Weights is not null)
        {
            warnings.Add(
                new(
                    WarningKind.UnsuitedMethod,
                    $"{plan.Resolved} weighs the rows that it draws. Without their weights, the resamples are those of moving blocks.",
                    Remedy.InCode("Apply Weights, or use another scheme.")
                )
            );
        }

        return warnings;
    }
}
