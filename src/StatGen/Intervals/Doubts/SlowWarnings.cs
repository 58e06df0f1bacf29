namespace StatGen;

/// <summary>What an output's reader should know of long memory.</summary>
internal static class SlowWarnings
{
    /// <summary>Between these probabilities of long memory, the interval has gone only part of the way.</summary>
    public const double Possible = 0.25;
    public const double Plain = 0.8;

    /// <summary>A smaller widening is not worth a note.</summary>
    public const double LeastWidening = 1.5;

    /// <summary>The least probability and widening for the quieter note on volatility.</summary>
    private static readonly (double Chance, double Widening) OfVolatility = (0.15, 1.1);

    /// <summary>A p-value between these rejects, but might not if long memory were allowed for in full.</summary>
    private const double SurePValue = 0.001;
    private const double UsualLevel = 0.05;

    public static readonly Remedy Unsettled = Remedy.InCode(
        "If such data tends to wander, as timings, rivers and volatility do, set LongMemory = true."
    );

    /// <param name="diagnosis">The statistic on the data.</param>
    /// <param name="plan">How its replicates were made.</param>
    /// <param name="output">The output's position.</param>
    /// <param name="slow">What its interval allows for; null where it allows for nothing that is slower than a block.</param>
    public static IEnumerable<Warning> For(Diagnosis diagnosis, ResamplePlan plan, int output, SlowError? slow)
    {
        var name = new OutputMention(diagnosis.Statistic.Names[output]);
        if (plan.Repeats is { } runs)
        {
            return RunWarnings.OfOutput(diagnosis, runs, output, slow);
        }

        if (diagnosis.ExpectsLongMemory && (slow is null || !plan.CutsDependence))
        {
            string cause = plan is { DrawsRuns: true, CutsDependence: true }
                ? "its interval is read from the replicates alone"
                : "the scheme does not draw blocks of time";
            return [new(WarningKind.LongMemory, $"Long memory is expected, but {name} cannot allow for it, because {cause}.")];
        }

        return plan is { IsInTimeOrder: true, IgnoresDependence: false } && OfMemory(name, diagnosis, plan, output, slow) is { } ofMemory
            ? [ofMemory]
            : [];
    }

    /// <summary>Beside a named interval, which never allows for long memory, its note becomes a warning.</summary>
    public static Warning ForNamed(Warning remark) =>
        remark is { Kind: WarningKind.LongMemory, IsNote: true, Remedy: null, Output: { } name }
            ? new(
                WarningKind.LongMemory,
                $"A named interval of {new OutputMention(name)} does not allow for long memory, so it is likely to be too short.",
                "Use the default interval."
            )
            : remark;

    /// <summary>A note that long memory is allowed for only in part becomes a warning where a verdict may turn on that.</summary>
    public static Warning[] ForVerdict(IEnumerable<Warning> remarks, double pValue) =>
        [
            .. remarks.Select(remark =>
                remark.Remedy == Unsettled && pValue is > SurePValue and <= UsualLevel ? remark with { IsNote = false } : remark
            ),
        ];

    private static Warning? OfMemory(OutputMention name, Diagnosis diagnosis, ResamplePlan plan, int output, SlowError? slow)
    {
        (double chance, double d, bool isOfVolatility) = diagnosis.Memory(output, plan);
        string what = isOfVolatility ? "volatility" : "dependence";
        Phrase found = $"The {what} behind {name} fades very slowly, as under long memory (d is about {d:0.0#})";
        if (slow is null)
        {
            return chance > Plain
                ? new(
                    WarningKind.LongMemory,
                    $"{found}. This interval cannot allow for that, and may be too short.",
                    "Read it as the least uncertainty. A bootstrap of blocks allows for it, unless the order of the rows matters."
                )
                : null;
        }

        if (chance > Plain || diagnosis.ExpectsLongMemory)
        {
            Phrase cause = chance > Plain ? found : $"Long memory is expected behind {name}";
            return slow.Widening > LeastWidening
                ? new Warning(
                    WarningKind.LongMemory,
                    $"{cause}. The interval is about {slow.Widening:0.#} times as wide for that."
                ).AsNote()
                : null;
        }

        // Where volatility merely clusters, which looks much the same, the interval has already gone far enough.
        var unsettled = new Warning(
            WarningKind.LongMemory,
            $"The data does not settle whether the {what} behind {name} has long memory. The interval allows for it only in part.",
            Unsettled
        );
        (double leastChance, double leastWidening) = isOfVolatility ? OfVolatility : (Possible, LeastWidening);
        bool counts = chance > leastChance && slow.Widening > leastWidening;
        return counts ? unsettled with { IsNote = isOfVolatility } : null;
    }
}
