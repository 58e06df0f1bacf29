namespace StatGen.Studies;

/// <summary>The settings of a study's run. Every one may be left out.</summary>
public sealed record StudyOptions
{
    /// <summary>The series drawn for each scenario, 1,000 by default. A longer run starts with the series of a shorter one.</summary>
    public int SeriesCount { get; init; } = 1_000;

    /// <inheritdoc cref="ResamplingOptions.Seed"/>
    public long? Seed { get; init; }

    /// <inheritdoc cref="ResamplingOptions.MaxDegreeOfParallelism"/>
    public int? MaxDegreeOfParallelism { get; init; }

    /// <inheritdoc cref="ResamplingOptions.Progress"/>
    public IProgress<double>? Progress { get; init; }

    /// <summary>Stops the run with an <see cref="OperationCanceledException"/>. It is checked before each estimate.</summary>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>Each property with its value, the same in every culture.</summary>
    public override string ToString() => RecordText.Of(nameof(StudyOptions), PrintMembers);

    /// <summary>The settings that a study shares with resampling, checked, and with a seed.</summary>
    internal ResamplingOptions Resolve() =>
        ResamplingOptions.Resolve(
            new()
            {
                Seed = Seed,
                MaxDegreeOfParallelism = MaxDegreeOfParallelism,
                Progress = Progress,
                CancellationToken = CancellationToken,
            }
        );
}
