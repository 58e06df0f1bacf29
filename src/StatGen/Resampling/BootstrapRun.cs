namespace StatGen;

/// <summary>One bootstrap, from its plan to its results.</summary>
internal sealed class BootstrapRun
{
    private readonly BoundStatistic _statistic;
    private readonly Scheme _scheme;
    private readonly ResamplingOptions _options;
    private readonly RunContext _context;
    private readonly List<Warning> _warnings;
    private readonly double[] _centre;
    private double[][] _replicates;
    private (BootstrapPlan Plan, Warning[] OfLength)[]? _own;

    /// <summary>Plans a bootstrap. The options have been resolved.</summary>
    public BootstrapRun(BoundStatistic statistic, Scheme? scheme, ResamplingOptions options, Tuning? tuning = null)
    {
        statistic = scheme?.Groups is { } groups ? statistic.InGroups(groups) : statistic;
        (_statistic, _scheme, _options) = (statistic, scheme ?? Scheme.CircularBlock(), options);
        _context = new RunContext(statistic, options, tuning);
        _scheme.CheckGaps(statistic.Windows.Series);
        Plan = _scheme.Plan(_context);
        _warnings =
        [
            .. _context.Warnings.Where(warning => !IsOfLength(warning)),
            .. DataWarnings.OfRun(statistic, Plan, Plan.BlockLength),
            .. StrataWarnings.OfData(_context.Diagnosis, Plan, DataWarnings.OfRun),
        ];
        _centre = statistic.CentreOf(Plan);
        Runner = new ReplicateRunner(statistic, Plan, Seed) { Scheme = Plan.Resolved };
        _replicates = [.. statistic.Names.Select(_ => Array.Empty<double>())];
    }

    public BootstrapPlan Plan { get; }

    public long Seed => _context.Seed;

    /// <summary>What computes replicates on this machine.</summary>
    public ReplicateRunner Runner { get; }

    public BoundStatistic Statistic => _statistic;

    /// <inheritdoc cref="RunContext.HasChosenLength"/>
    public bool HasChosenLength => _context.HasChosenLength;

    /// <summary>For a run that repeats the draws of another, the scheme that was given to that one, with its length left out.</summary>
    public Scheme? SchemeOfIntervals { get; init; }

    /// <summary>Whether each replicate has a standard error of its own.</summary>
    public bool HasErrors => Calibration.WhyNoPivots(_statistic, Plan) is null;

    /// <summary>Binds a statistic to the data, after checking the options, and runs its bootstrap.</summary>
    public static BootstrapResult[] Of(StatisticDefinition statistic, Series series, Scheme? scheme, ResamplingOptions? options)
    {
        options = ResamplingOptions.Resolve(options, statistic.Outputs);
        using var watch = Cancellation.Watch(options.CancellationToken);
        return JointRun.Plan(statistic, series, scheme, options).Execute();
    }

    /// <summary>Draws the replicates that were asked for, and more until the precision is met.</summary>
    public BootstrapResult[] Execute() => new JointRun([this], _options).Execute();

    /// <summary>The same bootstrap on the draws of another scheme. Each interval keeps the blocks that it would have had.</summary>
    public BootstrapRun DrawnBy(Scheme scheme) => new(_statistic, scheme, _options) { SchemeOfIntervals = _scheme };

    /// <summary>Makes the last results ready to hand over.</summary>
    /// <param name="results">What <see cref="Extend"/> last gave.</param>
    /// <param name="knownErrors">Each replicate's own standard error, where those came along.</param>
    /// <param name="isLocal">Whether this machine computed the replicates.</param>
    public void Finish(BootstrapResult[] results, double[][]? knownErrors, bool isLocal)
    {
        results[0].Calibration.Replay.KnownErrors = knownErrors is not null && HasErrors ? knownErrors : null;
        if (!_statistic.TryDetach())
        {
            Settle(results, isLocal);
        }
    }

    /// <summary>Such a warning belongs only to the outputs that called for the length.</summary>
    private static bool IsOfLength(Warning warning) => warning.Kind == WarningKind.BlockLengthClamped;

    /// <summary>The caller may change what the statistic reads, so all that runs it is done before the results are handed over.</summary>
    private void Settle(BootstrapResult[] results, bool isLocal)
    {
        bool replicatesVary = results.Any(result => !result.Set.AreAllEqual);
        if (replicatesVary && Plan.DrawsRuns)
        {
            _statistic.AnyInfluenceOn(0);
        }

        _statistic.ForgoJackknife();
        _ = results[0].Calibration.Understatement;
        foreach (BootstrapResult result in results)
        {
            _options.CancellationToken.ThrowIfCancellationRequested();
            result.Bounds.Settle();
        }

        results[0].Calibration.Replay.Settle(replicatesVary, isLocal);
        _options.CancellationToken.ThrowIfCancellationRequested();
    }

    /// <summary>Takes in further replicates of each output, and summarises all so far.</summary>
    public BootstrapResult[] Extend(double[][] further, ResamplingOptions options)
    {
        int known = _replicates[0].Length;
        _replicates = known == 0 ? further : [.. _replicates.Zip(further, (first, second) => (double[])[.. first, .. second])];
        List<Warning> warnings = [.. _warnings];
        double[] centre =
            Plan.Layout is null && !_statistic.HoldsRegressorsFixed
                ? ModelCentre.Of(_statistic, Plan, Seed, _replicates, warnings, options.CancellationToken)
                : _centre;

        var calibration = new Calibration(_context.Diagnosis, Plan)
        {
            OwnPlans = [.. (_own ??= ResolveOwnPlans()).Select(own => own.Plan)],
            Replay = new(_statistic, Plan, _options with { Replicates = _replicates[0].Length, Progress = null }),
        };
        IEnumerable<RunOutput> outputs = _context.WithDoubts(Runner.Describe(_replicates, centre, warnings), Plan);
        return
        [
            .. outputs.Select(
                (output, position) =>
                    Conclude(output with { Warnings = [.. _own[position].OfLength, .. output.Warnings] }, calibration, position)
            ),
        ];
    }

    /// <summary>A model's own plan serves all outputs, since their intervals come from its replicates alone.</summary>
    private (BootstrapPlan, Warning[])[] ResolveOwnPlans()
    {
        bool sharesItsLength = _context.HasCutForWidth || (_context.HasChosenLength && _statistic.Outputs > 1);
        bool hasBlocks = Plan.Layout is not null || _statistic.HoldsRegressorsFixed;
        Scheme? own = hasBlocks ? SchemeOfIntervals ?? (sharesItsLength ? _scheme : null) : null;
        return
        [
            .. from output in Enumerable.Range(0, _statistic.Outputs)
            let context = own is null ? _context : _context.For(output)
            let plan = own?.Plan(context) ?? Plan
            select (plan, context.Warnings.Where(IsOfLength).ToArray()),
        ];
    }

    private BootstrapResult Conclude(RunOutput output, Calibration calibration, int position)
    {
        var result = new BootstrapResult(output, calibration, position, Seed, _statistic.Method);
        (BoundStatistic statistic, int size) = (_statistic, _context.Size);
        result.Distribution.Warnings.Defer(() => OutputWarnings.OfRescaling(result.Distribution, statistic, size));
        result.Distribution.Warnings.Defer(result.Distribution.Ties.OfReplicates);
        return result;
    }
}
