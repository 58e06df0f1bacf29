namespace StatGen;

/// <summary>One bootstrap, from its plan to its results.</summary>
internal sealed class BootstrapRun : IBootstrapSource
{
    private readonly Lock _lock = new();
    private readonly BoundStatistic _statistic;
    private readonly ResamplingOptions _options;
    private readonly ReplicateRunner _runner;
    private readonly List<string> _warnings;
    private readonly double[] _centre;
    private double[][] _replicates;
    private double[][] _errors;
    private double[]? _accelerations;
    private double? _understatement;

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

    public string Method => _statistic.Method;

    public string? WhyNoGradient =>
        Plan.Layout is null ? $"{Plan.Resolved} writes a new series, which has no blocks to take a replicate's standard error from"
        : _statistic.Smoothness != Smoothness.Differentiable ? "it has no gradient: that takes an estimating equation, or a method that calls only moment verbs (Mean, Variance, Covariance, Correlation)"
        : null;

    public bool RestsOnOneWindow => _statistic.Dominant is not null;

    /// <summary>Work that a result asks for later is not part of the run's progress, and outlives a token that was cancelled after the run.</summary>
    private ResamplingOptions LaterOptions =>
        _options with { Progress = null, CancellationToken = _options.CancellationToken.IsCancellationRequested ? default : _options.CancellationToken };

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

    public (double Sample, double[] Replicates) StandardErrors(int output)
    {
        lock (_lock)
        {
            int known = _errors[0].Length;
            if (known < _replicates[0].Length)
            {
                _errors = Append(_errors, Ranges.StandardErrors(known, _replicates[0].Length - known, LaterOptions));
            }

            return (BlockBias.CorrectedError(Plan, _statistic.Influence[output]), _errors[output]);
        }
    }

    /// <summary>The largest over the series that govern the variance. They only stand in for the influence, so they may widen but never narrow.</summary>
    public double Understatement => _understatement ??= _statistic.DependenceSeries().Select(series => BlockBias.Ratio(Plan, series)).Append(1).Max();

    /// <summary>From deleting single windows under independent draws, and blocks otherwise.</summary>
    public double Acceleration(int output)
    {
        lock (_lock)
        {
            return (_accelerations ??= Accelerations())[output];
        }
    }

    private static double[][] Append(double[][] first, double[][] second) =>
        first[0].Length == 0 ? second : [.. first.Zip(second, (a, b) => (double[])[.. a, .. b])];

    /// <summary>Draws until there are so many replicates, and summarises all of them.</summary>
    private BootstrapResult[] Extend(int total, ResamplingOptions options)
    {
        int known = _replicates[0].Length;
        _replicates = Append(_replicates, Ranges.Replicates(known, total - known, options));
        List<string> warnings = [.. _warnings];
        double[] centre = Plan.Layout is null ? ModelCentre.Of(_statistic, Plan, Seed, _replicates, warnings, options.CancellationToken) : _centre;
        return [.. _runner.Describe(_replicates, centre, warnings).Select((output, position) => new BootstrapResult(output, this, position))];
    }

    private double[] Accelerations()
    {
        int n = _statistic.Windows.Count;
        if (n == 1)
        {
            return new double[_statistic.Outputs];
        }

        var context = new RunContext(_statistic, _options);
        int length = Plan.IgnoresDependence ? 1 : double.IsNaN(Plan.BlockLength) ? context.DefaultLength() : Math.Min((int)Math.Round(Plan.BlockLength), n - 1);
        JackknifePlan plan = Deletion.MovingBlock(length).Plan(context);
        return [.. new ReplicateRunner(_statistic, plan, Seed).Replicates(0, plan.Replicates, LaterOptions)
            .Select(replicates => Bca.Acceleration(new ReplicateSet(replicates), (double)n / length))];
    }
}
