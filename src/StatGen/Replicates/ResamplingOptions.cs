namespace StatGen;

/// <summary>The settings of a run. Every one may be left out.</summary>
public sealed record ResamplingOptions
{
    /// <summary>The number of resamples, 9,999 by default. A longer run starts with the replicates of a shorter one.</summary>
    public int Replicates { get; init; } = 9_999;

    /// <summary>Fixes the result, whatever the number of threads. Left out, one is drawn and the result reports it.</summary>
    public long? Seed { get; init; }

    /// <summary>The most threads to use. Left out, or -1, there is one for each processor.</summary>
    public int? MaxDegreeOfParallelism { get; init; }

    /// <summary>
    /// The windows in a bootstrap resample, m, where that is not the n of the data (the m-out-of-n bootstrap).
    /// Standard errors and intervals are scaled by sqrt(m / n), and the bias by m / n.
    /// </summary>
    public int? ResampleSize { get; init; }

    /// <summary>
    /// Makes a bootstrap go on past <see cref="Replicates"/> until, with 95% probability, Monte Carlo error moves the
    /// standard error by less than this share of itself, and each end of the default 95% interval by less than this share
    /// of half its width (after Andrews and Buchinsky, 2000). It stops with a warning at ten million replicates.
    /// </summary>
    public double? Precision { get; init; }

    /// <summary>
    /// The level of a test, such as 0.05, where only its verdict is wanted. The test then stops short of <see cref="Replicates"/> once it
    /// is clear on which side of this level the p-value lies (Davidson and MacKinnon, 2000), so a p-value far from it is rough.
    /// The tests for a unit root and for cointegration, the reality check and SPA take it, and all else refuses it.
    /// </summary>
    public double? DecideAt { get; init; }

    /// <summary>
    /// Says that you expect long memory, as latencies, rivers and volatility have. The default interval then allows for it even where the
    /// data cannot prove it. Left out, the interval widens only as far as the data suggests. The replicates are the same either way.
    /// </summary>
    public bool LongMemory { get; init; }

    /// <summary>Is told the share of the work that is done, from 0 to 1, in rising order and by one worker at a time.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>Stops the run with an <see cref="OperationCanceledException"/>. It is checked before each replicate.</summary>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>Each property with its value, the same in every culture.</summary>
    public override string ToString() => RecordText.Of(nameof(ResamplingOptions), PrintMembers);

    internal int Threads => MaxDegreeOfParallelism is null or -1 ? Environment.ProcessorCount : MaxDegreeOfParallelism.Value;

    /// <summary>The options of a call, checked, and with a seed.</summary>
    /// <param name="options">What the user gave.</param>
    /// <param name="outputs">The values that are kept of each replicate.</param>
    /// <param name="mayStopEarly">Whether the caller heeds <see cref="DecideAt"/>.</param>
    internal static ResamplingOptions Resolve(ResamplingOptions? options, int outputs = 1, bool mayStopEarly = false)
    {
        options ??= new();
        Guard.InRange(options.Replicates, 1, Limits.MaxReplicates / outputs, nameof(Replicates));
        Guard.AtLeast(options.Threads, 1, nameof(MaxDegreeOfParallelism));
        Guard.InRange(options.ResampleSize ?? 1, 1, Limits.MaxRows, nameof(ResampleSize));
        if (options.Precision is not (null or (> 0 and < 1)))
        {
            throw Guard.Error(nameof(Precision), $"Precision must be a share between 0 and 1, such as 0.01, but is {options.Precision}.");
        }

        CheckDecideAt(options.DecideAt, mayStopEarly);
        options.CancellationToken.ThrowIfCancellationRequested();
        return options.Seed is null ? options with { Seed = RandomStream.NewSeed() } : options;
    }

    /// <summary>
    /// Work that a result does when asked is not part of the run's progress, and outlives a token that was cancelled since.
    /// </summary>
    internal ResamplingOptions ForLaterWork() =>
        this with
        {
            Progress = null,
            CancellationToken = CancellationToken.IsCancellationRequested ? default : CancellationToken,
        };

    /// <summary>For one of several equal parts of the work, counted from 0.</summary>
    internal ResamplingOptions ForPart(int part, int parts) => parts == 1 ? this : ForStretch(part, part + 1, parts);

    /// <summary>For the work from one count to another, out of a total.</summary>
    internal ResamplingOptions ForStretch(int first, int end, int total) =>
        this with
        {
            Progress = Progress is null ? null : new Share(Progress, first, end, total),
        };

    /// <summary>Refuses the settings that only a bootstrap of a statistic heeds, so that none is ignored in silence.</summary>
    internal ResamplingOptions WithoutBootstrapSettings(string method) =>
        LongMemory
            ? throw Guard.Error("options", $"LongMemory is true, but {method} cannot allow for it.")
            : WithoutSizeOrPrecision(method);

    /// <summary>The same for a method that does allow for long memory.</summary>
    internal ResamplingOptions WithoutSizeOrPrecision(string method) =>
        ResampleSize is null && Precision is null
            ? this
            : throw Guard.Error(
                "options",
                $"{(ResampleSize is null ? nameof(Precision) : nameof(ResampleSize))} is {ResampleSize ?? Precision}, "
                    + $"but {method} has no use for it."
            );

    private static void CheckDecideAt(double? level, bool mayStopEarly)
    {
        if (level is not null && !mayStopEarly)
        {
            throw Guard.Error(
                nameof(DecideAt),
                $"DecideAt is {level}, but only UnitRoot.Test, Cointegration.Test, RealityCheck and Spa can stop early. Set Replicates."
            );
        }

        if (level is not (null or (> 0 and <= 0.5)))
        {
            throw Guard.Error(nameof(DecideAt), $"DecideAt must lie between 0 and 0.5, such as 0.05 for a test at 5%, but is {level}.");
        }
    }

    /// <summary>It divides last, so that the reports rise and end at exactly 1.</summary>
    private sealed class Share(IProgress<double> whole, int first, int end, int total) : IProgress<double>
    {
        public void Report(double value) => whole.Report((first + (value * (end - first))) / total);
    }
}
