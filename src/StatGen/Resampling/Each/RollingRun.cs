using System.Runtime.ExceptionServices;

namespace StatGen;

/// <summary>The bootstraps of the stretches of one series. All have the same scheme and the same seed.</summary>
internal sealed class RollingRun(StatisticDefinition statistic, Stretches stretches)
{
    /// <summary>The stretches on which a length is chosen start at least this part of their rows apart.</summary>
    private const double ProbeSpacing = 0.25;

    private const int MostProbes = 51;

    /// <summary>What a stretch is called, from its first and last row.</summary>
    public Func<(int First, int Last), string> NameOf { get; init; } = rows => Invariant.Text($"rows {rows.First} to {rows.Last}");

    /// <inheritdoc cref="EachRun.Explain"/>
    public Func<Exception, string> Explain { get; init; } = ErrorDetail.PlainMessage;

    /// <summary>Checks the arguments, and runs each stretch.</summary>
    public ResultGrid Execute(Scheme? scheme, ResamplingOptions? options)
    {
        options = ResamplingOptions.Resolve(options, statistic.Outputs);
        Check(scheme);
        new EachRun(statistic, scheme, options).CheckSize(stretches.Count, "step", "stretches");
        (scheme, Warning[] ofLength) = ShareLength(scheme, options);
        ResultGrid grid = new EachRun(statistic, scheme, options) { Explain = Explain }.Execute([
            .. Enumerable.Range(0, stretches.Count).Select(TaskOf),
        ]);

        // What no stretch can do is a fault of the arguments.
        if (Array.TrueForAll(grid.Series, stretch => stretch.Error is not null))
        {
            ExceptionDispatchInfo.Throw(grid.Series[0].Error!);
        }

        return grid with
        {
            Stretches = stretches,
            OwnRemarks = [.. ofLength, .. OfUnusedEnd()],
        };

        SeriesTask TaskOf(int stretch)
        {
            (int first, int last) = (stretches.FirstRow(stretch), stretches.LastRow(stretch));
            return new(NameOf((first, last)), options.Seed!.Value, stretches.Rows, () => stretches.From(first));
        }
    }

    private void Check(Scheme? scheme)
    {
        (Series series, int window, int step) = stretches;
        ArgumentNullException.ThrowIfNull(series);
        Guard.AtLeast(window, 2);
        Guard.AtLeast(step, 1);
        if (window > series.Rows)
        {
            throw Guard.Error(nameof(window), $"window is {window}, but the series has only {series.Rows} rows.");
        }

        if ((long)stretches.Count * window * series.Columns is var values && values > Limits.MaxRows)
        {
            throw Guard.Error(
                nameof(step),
                $"step is {step}, which makes {stretches.Count} stretches that hold {values} values, and the limit is {Limits.MaxRows}."
            );
        }

        if (scheme?.Groups is not null)
        {
            throw Guard.Error(
                nameof(scheme),
                $"{scheme} puts the rows of the whole series in groups, so it cannot resample a stretch of them. Use blocks."
            );
        }
    }

    /// <summary>
    /// A length that each stretch chose for itself would leap where the rule changes its mind, and the interval with it. So all take the
    /// median choice of stretches that are spread evenly over the series, whatever the step.
    /// </summary>
    private (Scheme? Scheme, Warning[] Cautions) ShareLength(Scheme? scheme, ResamplingOptions options)
    {
        int room = stretches.Series.Rows - stretches.Rows;
        int count = (int)Math.Min(MostProbes, 1 + (room / Math.Ceiling(ProbeSpacing * stretches.Rows)));
        Choice?[] choices = ParallelRanges.Map(count, options with { Progress = null }, probe =>
            ChoiceOn(stretches.From((int)((long)room * probe / Math.Max(1, count - 1))), scheme, options)
        );
        Choice[] rising = [.. choices.OfType<Choice>().OrderBy(choice => choice.Length).ThenBy(choice => choice.Cautions.Length)];
        return rising.Length == 0 ? (scheme, []) : (rising[rising.Length / 2].Scheme, rising[rising.Length / 2].Cautions);
    }

    /// <summary>Null where the scheme asks for no length, or the stretch is refused or has no estimate.</summary>
    private Choice? ChoiceOn(Series stretch, Scheme? scheme, ResamplingOptions options)
    {
        try
        {
            BootstrapRun? longest = JointRun
                .Plan(statistic, stretch, scheme, options)
                .Parts.Where(part => part.HasChosenLength && part.Statistic.Estimate.Any(double.IsFinite))
                .MaxBy(part => part.Plan.BlockLength);
            return longest is null ? null : new(longest.Plan.Resolved, longest.Plan.BlockLength, [.. longest.WarningsOfLength]);
        }
        catch (Exception refusal) when (Cancellation.IsRefusal(refusal))
        {
            return null;
        }
    }

    private IEnumerable<Warning> OfUnusedEnd()
    {
        int last = stretches.LastRow(stretches.Count - 1);
        if (stretches.Series.Rows - 1 - last is > 0 and var unused)
        {
            yield return new Warning(
                WarningKind.UnusedData,
                $"The last stretch ends at {new RowMention(last)}. The {unused} row(s) after it are less than a step, and are in none."
            ).AsNote();
        }
    }

    private sealed record Choice(Scheme Scheme, double Length, Warning[] Cautions);
}
