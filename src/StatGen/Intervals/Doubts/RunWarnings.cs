using System.Numerics.Tensors;

namespace StatGen;

/// <summary>What repeated runs show when they are set side by side.</summary>
internal static class RunWarnings
{
    /// <summary>Runs that agree very seldom reach this probability of differing levels, with a split R-hat past that.</summary>
    private const double PlainLevels = 0.95;
    private const double LeastRHat = 1.01;

    /// <summary>A split R-hat that needs no other evidence. Runs that merely move too slowly reach it too.</summary>
    private const double PlainRHat = 1.2;

    /// <summary>With the equal of fewer runs, the interval is wide even where they agree.</summary>
    private const double LeastEqualRuns = 2.5;

    /// <summary>The share of each run that a warm-up may take.</summary>
    private const double MostWarmUp = 0.35;

    /// <summary>A run that never moves is stuck if, at the pace of the data as a whole, it would have moved so many times.</summary>
    private const double LeastMoves = 20;

    /// <param name="diagnosis">The statistic on the data.</param>
    /// <param name="runs">The runs.</param>
    /// <param name="output">The output's position.</param>
    /// <param name="slow">What its interval allows for; null where it is read from the replicates alone.</param>
    public static IEnumerable<Warning> OfOutput(Diagnosis diagnosis, RepeatedRuns runs, int output, SlowError? slow)
    {
        var name = new OutputMention(diagnosis.Statistic.Names[output]);
        double rHat = Governing(diagnosis, output).Max(series => SplitRHat(series.Values, runs.Within.Strata));
        if (rHat > PlainRHat || (slow?.Chance > PlainLevels && rHat > LeastRHat))
        {
            yield return new(
                WarningKind.RunsDisagree,
                $"The runs behind {name} disagree: their split R-hat is {rHat:0.00}, where runs that agree have near 1. The interval "
                    + $"has widened for that, but cannot reach past what the runs have seen.",
                "Make more runs. If they are chains of a sampler, they have not converged, so run them longer."
            );
        }
        else if (runs.Between.BlockCount < LeastEqualRuns)
        {
            yield return new Warning(
                WarningKind.TooFewBlocks,
                $"The runs count as only {runs.Between.BlockCount:0.#} of equal length, too few to show that they agree, so the "
                    + $"interval is wide. Four or more of one length would narrow it."
            ).AsNote();
        }
        else if (slow is { Widening: > SlowWarnings.LeastWidening and < double.PositiveInfinity })
        {
            yield return new Warning(
                WarningKind.RunsDisagree,
                $"The runs behind {name} may differ (split R-hat {rHat:0.00}). "
                    + $"The interval is about {slow.Widening:0.#} times as wide for that."
            ).AsNote();
        }
    }

    /// <summary>A run that is stuck, or what the runs have in common. That cannot show in their differences.</summary>
    public static Warning? OfColumn(Phrase subject, SeriesProfile column, IReadOnlyList<Stratum> runs, WindowSet windows)
    {
        double[] x = column.Values;
        double pace = (double)Enumerable.Range(1, x.Length - 1).Count(t => x[t] != x[t - 1]) / x.Length;
        if (
            runs.FirstOrDefault(run => pace * run.Count > LeastMoves && !x.AsSpan(run.Windows).ContainsAnyExcept(x[run.First])) is { } stuck
        )
        {
            return new(WarningKind.NoVariation, $"{subject} never moves in one of its runs ({stuck.Name}).", "Check that run.");
        }

        double[] sums = new double[runs.Min(run => run.Count)];
        foreach (Stratum run in runs)
        {
            TensorPrimitives.Add<double>(sums, x.AsSpan(run.First, sums.Length), sums);
        }

        var common = new SeriesProfile(sums);
        int? shift = DriftWarnings.PlaceOfShift(common) is { } place && (common.MayLackALevel || ShiftAlike(x, runs, place)) ? place : null;
        int length = WarmUp.Length(common.Values, MostWarmUp) is > 0 and var sharp ? sharp : shift ?? 0;
        if (length > 0 && length <= MostWarmUp * sums.Length)
        {
            int[] rows = [.. runs.Select(run => windows.RowOf(run.First + length))];
            return new(
                WarningKind.WarmUp,
                $"{subject} starts unlike the rest, as in a warm-up. Taken together, its runs settle after {length} window(s), the first "
                    + $"at {new RowMention(rows[0])}. The estimate includes that start.",
                "Leave out so many rows at the start of each run."
            )
            {
                Rows = rows,
            };
        }

        return shift is not null || (Stationarity.Sign(sums) is not null && common.MayLackALevel)
            ? new(
                WarningKind.NotStationary,
                $"{subject} does not settle within its runs: they drift together, or move too slowly to show a level.",
                Remedy.Special("Make the runs longer, and leave out their start.")
            )
            : null;
    }

    /// <summary>Long memory would move each run its own way.</summary>
    private static bool ShiftAlike(double[] x, IReadOnlyList<Stratum> runs, int place)
    {
        double[] steps =
        [
            .. runs.Select(run => Reductions.Mean(x.AsSpan(run.Windows)[place..]) - Reductions.Mean(x.AsSpan(run.First, place))),
        ];
        return Math.Abs(Reductions.Mean(steps)) > DataWarnings.Plain * Math.Sqrt(Reductions.Variance(steps) / (steps.Length - 1));
    }

    /// <summary>The root of the variance of all values over that within the halves of the runs. It is near 1 where those agree.</summary>
    public static double SplitRHat(double[] values, IReadOnlyList<Stratum> runs)
    {
        double[][] halves =
        [
            .. from run in runs
            let half = run.Count / 2
            where half > 1
            from start in (int[])[run.First, run.First + run.Count - half]
            select values[start..(start + half)],
        ];
        if (halves.Length == 0)
        {
            return double.NaN;
        }

        double plain = halves.Average(half => Reductions.Variance(half));
        double within = halves.Average(half => Reductions.Variance(half) * half.Length / (half.Length - 1));
        double between = Reductions.Variance([.. halves.Select(half => Reductions.Mean(half))]) * halves.Length / (halves.Length - 1);
        return Math.Sqrt((plain + between) / within);
    }

    /// <summary>
    /// A jackknife's groups hide how single windows vary. A lone column counts in any case, since the output rests on it.
    /// </summary>
    private static SeriesProfile[] Governing(Diagnosis diagnosis, int output)
    {
        SeriesProfile[] columns = diagnosis.Columns(period: 1);
        return diagnosis.Statistic.GroupSize == 1 && diagnosis.Output(output, period: 1) is { } influence
            ? [influence, .. columns.Length == 1 ? columns : []]
            : columns;
    }
}
