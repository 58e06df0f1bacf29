namespace StatGen;

/// <summary>One bootstrap, from its plan to its results.</summary>
internal sealed class BootstrapRun
{
    private readonly BoundStatistic _statistic;
    private readonly ResamplingOptions _options;
    private readonly ReplicateRunner _runner;
    private readonly List<Warning> _warnings;
    private readonly double[] _centre;
    private double[][] _replicates;
    private double[][] _errors;
    private readonly Lock _lock = new();

    /// <summary>Plans a bootstrap. The options have been resolved.</summary>
    public BootstrapRun(BoundStatistic statistic, Scheme? scheme, ResamplingOptions options)
    {
        var context = new RunContext(statistic, options);
        Plan = (scheme ?? Scheme.CircularBlock()).Plan(context);
        (_statistic, _options, Seed) = (statistic, options, context.Seed);
        _warnings = [.. context.Warnings, .. DataWarnings.For(statistic, Plan, Plan.BlockLength)];
        _centre = statistic.CentreOf(Plan);
        Ranges = _runner = new ReplicateRunner(statistic, Plan, Seed);
        _replicates = _errors = [.. statistic.Names.Select(_ => Array.Empty<double>())];
    }

    public BootstrapPlan Plan { get; }

    public long Seed { get; }

    /// <summary>Local threads, unless another place is set before the run is executed.</summary>
    public IReplicateRanges Ranges { get; set; }

    /// <summary>Whether each replicate has a standard error of its own.</summary>
    public bool HasErrors => Calibration.WhyNoPivots(_statistic, Plan) is null;

    /// <summary>
    /// Work that a result asks for later is not part of the run's progress, and outlives a token that was cancelled after the run.
    /// </summary>
    private ResamplingOptions LaterOptions =>
        _options with
        {
            Progress = null,
            CancellationToken = _options.CancellationToken.IsCancellationRequested ? default : _options.CancellationToken,
        };

    /// <summary>Binds a statistic to the data, after checking the options, and runs its bootstrap.</summary>
    public static BootstrapResult[] Of(StatisticDefinition statistic, Series series, Scheme? scheme, ResamplingOptions? options)
    {
        options = ResamplingOptions.Resolve(options, statistic.Outputs);
        return new BootstrapRun(statistic.Bind(series), scheme, options).Execute();
    }

    /// <inheritdoc cref="ReplicateRunner.KeepTables"/>
    public void KeepTables() => _runner.KeepTables();

    /// <summary>Draws the replicates that were asked for, and more until the precision is met.</summary>
    public BootstrapResult[] Execute()
    {
        if (_options.Precision is not { } precision)
        {
            return Extend(_options.Replicates, _options);
        }

        return new PrecisionRule(precision, _statistic.Outputs).Run(_options, Extend);
    }

    private double[][] StandardErrors()
    {
        lock (_lock)
        {
            int known = _errors[0].Length;
            if (known < _replicates[0].Length)
            {
                _errors = Append(_errors, Ranges.StandardErrors(known, _replicates[0].Length - known, LaterOptions));
            }

            return _errors;
        }
    }

    private static double[][] Append(double[][] first, double[][] second) =>
        first[0].Length == 0 ? second : [.. first.Zip(second, (a, b) => (double[])[.. a, .. b])];

    /// <summary>Draws until there are so many replicates, and summarises all of them.</summary>
    private BootstrapResult[] Extend(int total, ResamplingOptions options)
    {
        int known = _replicates[0].Length;
        _replicates = Append(_replicates, Ranges.Replicates(known, total - known, options));
        List<Warning> warnings = [.. _warnings];
        double[] centre = Plan.Layout is null
            ? ModelCentre.Of(_statistic, Plan, Seed, _replicates, warnings, options.CancellationToken)
            : _centre;
        var calibration = new Calibration(
            _statistic,
            Plan,
            new(StandardErrors, LazyThreadSafetyMode.PublicationOnly),
            new(Accelerations, LazyThreadSafetyMode.PublicationOnly)
        );
        return
        [
            .. _runner
                .Describe(_replicates, centre, warnings)
                .Select((output, position) => new BootstrapResult(output, calibration, position, Seed, _statistic.Method)),
        ];
    }

    /// <summary>From deleting single windows under independent draws, and blocks otherwise.</summary>
    private double[] Accelerations()
    {
        int n = _statistic.Windows.Count;
        if (n == 1)
        {
            return new double[_statistic.Outputs];
        }

        var context = new RunContext(_statistic, _options);
        int BlockLength() => double.IsNaN(Plan.BlockLength) ? context.DefaultLength() : Math.Min((int)Math.Round(Plan.BlockLength), n - 1);
        int length = Plan.IgnoresDependence ? 1 : BlockLength();
        JackknifePlan plan = Deletion.MovingBlock(length).Plan(context);
        return
        [
            .. new ReplicateRunner(_statistic, plan, Seed)
                .Replicates(0, plan.Replicates, LaterOptions)
                .Select(replicates => Bca.Acceleration(new ReplicateSet(replicates), (double)n / length)),
        ];
    }
}
