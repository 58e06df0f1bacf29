namespace StatGen;

/// <summary>Answers a plan's questions about one statistic on one data set.</summary>
internal sealed class RunContext(BoundStatistic statistic, ResamplingOptions options, Tuning? tuning = null)
    : SchemeContext(
        statistic.Windows,
        options.ResampleSize ?? statistic.Windows.Count,
        options.Seed!.Value,
        options.Replicates,
        options.CancellationToken
    )
{
    public Diagnosis Diagnosis { get; private init; } = new(statistic, tuning, options.LongMemory);

    /// <summary>Whether a plan has asked for the default length.</summary>
    public bool HasChosenLength { get; private set; }

    /// <summary>Whether a default length was shortened for a resample that has room for more of it.</summary>
    public bool HasCutLength { get; private set; }

    /// <summary>Whether it was shortened for the replicates' sake, which no interval's own blocks need be.</summary>
    public bool HasCutForWidth { get; private set; }

    public override bool IsTabled => statistic.IsTabled;

    public override bool TakesWeights => statistic.Smoothness != Smoothness.Opaque;

    /// <summary>The one output that lengths are chosen for; null for all.</summary>
    private int? Output { get; init; }

    /// <summary>For a stratum, the context of all the data.</summary>
    private RunContext? Whole { get; init; }

    public override bool IsSizeGiven => options.ResampleSize is not null;

    public override bool HoldsRegressorsFixed => statistic.HoldsRegressorsFixed;

    public override bool IsStratum => Whole is not null;

    public override SchemeContext Stratum(Range range, int? resampleSize)
    {
        Diagnosis stratum = Diagnosis.Stratum(range);
        return new RunContext(stratum.Statistic, options with { ResampleSize = resampleSize })
        {
            Diagnosis = stratum,
            Output = Output,
            Whole = this,
        };
    }

    /// <summary>The context that one output would have had alone.</summary>
    public RunContext For(int output) => new(statistic, options) { Diagnosis = Diagnosis, Output = output };

    public override int DefaultLength(int period = 1)
    {
        BlockLengthChoice choice = DefaultBlockLength.Choose(Diagnosis, period, Output);
        Warnings.AddRange(choice.Cautions);
        (Whole ?? this).HasChosenLength = true;

        // A smaller resample keeps ten blocks, or as many as the data holds if that is fewer.
        int length = (int)Math.Clamp(Math.Round(Size * Math.Max((double)choice.Length / Count, 0.1)), 1, choice.Length);
        (Whole ?? this).HasCutLength |= length < Math.Min(choice.Length, Size);

        // A block with more windows than a window has values is enough by itself.
        bool isNarrow = Output is not null || IsStratum || length > Windows.Series.Columns * Windows.Dimension;
        int drawn = isNarrow ? length : Math.Min(length, DefaultBlockLength.MostForWidth(Windows));
        HasCutForWidth |= drawn < length;
        return drawn;
    }

    /// <summary>Computes all replicates of a plan that fixes their number.</summary>
    public IEnumerable<RunOutput> RunAll(ResamplePlan plan, int replicates, int blockLength)
    {
        var runner = new ReplicateRunner(statistic, plan, Seed);
        double[][] values = runner.Replicates(0, replicates, options);
        Warning[] warnings = [.. Warnings, .. DataWarnings.OfRun(statistic, plan, blockLength)];
        return WithDoubts(runner.Describe(values, statistic.CentreOf(plan), warnings), plan)
            .Select(
                (output, place) =>
                    output with
                    {
                        Doubts = () => [.. output.Doubts(), .. SlowWarnings.For(Diagnosis, plan, place, slow: null)],
                    }
            );
    }

    /// <summary>Gives each output its own warnings. They are found later, but from the influence as it is now.</summary>
    public IEnumerable<RunOutput> WithDoubts(IEnumerable<RunOutput> outputs, ResamplePlan plan)
    {
        if (!statistic.IsSelfContained)
        {
            statistic.HasInfluence(0);
        }

        var warnings = new OutputWarnings(Diagnosis, plan);
        return outputs.Select((output, position) => output with { Doubts = () => warnings.For(position) });
    }
}
