namespace StatGen;

/// <summary>The settings of a backtest. Every one may be left out.</summary>
public sealed record BacktestOptions
{
    /// <summary>The level of the intervals that are tested, 0.9 by default.</summary>
    public double Level { get; init; } = 0.9;

    /// <summary>The rows before the first forecast. Left out, half of the series.</summary>
    public int? TrainingRows { get; init; }

    /// <summary>Whether every fit sees only the last <see cref="TrainingRows"/> rows. By default it sees all rows so far.</summary>
    public bool SlidingWindow { get; init; }

    /// <summary>
    /// The most forecasts to make, 200 by default. They start from rows that are spread evenly over the rest of the series.
    /// </summary>
    public int Origins { get; init; } = 200;

    /// <summary>
    /// The column that forecasts are compared with, where the series has several. Left out, it is the one that the model was fitted to.
    /// </summary>
    public int Column
    {
        get => GivenColumn ?? 0;
        init => GivenColumn = value;
    }

    /// <summary>The number of paths in each forecast, 999 by default.</summary>
    public int Replicates { get; init; } = 999;

    /// <inheritdoc cref="ResamplingOptions.Seed"/>
    public long? Seed { get; init; }

    /// <inheritdoc cref="ResamplingOptions.MaxDegreeOfParallelism"/>
    public int? MaxDegreeOfParallelism { get; init; }

    /// <inheritdoc cref="ResamplingOptions.Progress"/>
    public IProgress<double>? Progress { get; init; }

    /// <summary>Stops the backtest with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; init; }

    internal int? GivenColumn { get; private init; }

    /// <summary>Each property with its value, the same in every culture.</summary>
    public override string ToString() => RecordText.Of(nameof(BacktestOptions), PrintMembers);
}
