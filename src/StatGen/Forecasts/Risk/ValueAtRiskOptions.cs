namespace StatGen;

/// <summary>The settings of a backtest of value at risk. Every one may be left out.</summary>
public sealed record ValueAtRiskOptions
{
    /// <summary>The share of returns that should stay at or above the value at risk: at least a half, and 0.99 by default.</summary>
    public double Level { get; init; } = 0.99;

    /// <summary>The rows that each fit serves before the next is made, 20 by default.</summary>
    public int RefitEvery { get; init; } = 20;

    /// <inheritdoc cref="BacktestOptions.TrainingRows"/>
    public int? TrainingRows { get; init; }

    /// <inheritdoc cref="BacktestOptions.SlidingWindow"/>
    public bool SlidingWindow { get; init; }

    /// <summary>Whether a fall may raise the variance by more, or less, than a rise.</summary>
    public bool Asymmetric { get; init; }

    /// <inheritdoc cref="ResamplingOptions.MaxDegreeOfParallelism"/>
    public int? MaxDegreeOfParallelism { get; init; }

    /// <inheritdoc cref="ResamplingOptions.Progress"/>
    public IProgress<double>? Progress { get; init; }

    /// <inheritdoc cref="BacktestOptions.CancellationToken"/>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>Each property with its value, the same in every culture.</summary>
    public override string ToString() => RecordText.Of(nameof(ValueAtRiskOptions), PrintMembers);
}
