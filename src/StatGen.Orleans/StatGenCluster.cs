using System.Runtime.CompilerServices;
using StatGen.Studies;

namespace StatGen.Orleans;

/// <summary>Runs bootstraps, studies and streams on the silos of an Orleans cluster. It holds no state, so jobs may share it.</summary>
/// <remarks>
/// Results are those of a local run with the same seed. <c>MaxDegreeOfParallelism</c> limits a job's threads on each silo.
/// </remarks>
public sealed class StatGenCluster
{
    private readonly IGrainFactory _grains;
    private readonly ClusterCatalog _catalog;
    private readonly string _version = LibraryVersion.Checked();

    /// <summary>Uses a cluster whose silos have called <see cref="SiloBuilderExtensions.AddStatGen"/>.</summary>
    /// <param name="grains">A connected <see cref="IClusterClient"/>, or a silo's own grain factory.</param>
    /// <param name="catalog">The same as the silos'. The client needs it for the estimate and the plan.</param>
    /// <exception cref="InvalidOperationException">StatGen and StatGen.Orleans differ in version.</exception>
    public StatGenCluster(IGrainFactory grains, ClusterCatalog catalog)
    {
        ArgumentNullException.ThrowIfNull(grains);
        ArgumentNullException.ThrowIfNull(catalog);
        (_grains, _catalog) = (grains, catalog);
    }

    /// <summary>How often a range may be lost with its silo before the job fails: 3 by default.</summary>
    public int MaxAttempts
    {
        get;
        init => field = Guard.AtLeast(value, 1, nameof(MaxAttempts));
    } = 3;

    /// <summary>
    /// How long a job waits while no silo works for it, and how long a silo keeps a job whose client is silent:
    /// from a second to a day, and two minutes by default. It does not limit how long a job or a range may take.
    /// </summary>
    public TimeSpan Patience
    {
        get;
        init =>
            field =
                value >= TimeSpan.FromSeconds(1) && value <= TimeSpan.FromDays(1)
                    ? value
                    : throw Guard.Error(nameof(Patience), $"Patience must be from a second to a day, but is {value}.");
    } = TimeSpan.FromMinutes(2);

    /// <summary>
    /// Whether the silos also compute each replicate's own standard error, which takes several times as long. Set it if you will ask for a
    /// studentized interval. Otherwise the client computes those errors itself when you first ask, and the interval is the same.
    /// </summary>
    public bool Studentize { get; init; }

    /// <summary>Bootstraps a statistic of the catalog, as <see cref="BootstrapExtensions"/> does on local threads.</summary>
    /// <param name="name">The statistic's name in the catalog.</param>
    /// <param name="series">The data, in time order.</param>
    /// <param name="scheme">How resamples are made: any scheme but <c>Parametric</c> and <c>Recursive</c>, which hold code.</param>
    /// <param name="options">Replicates, seed, threads on each silo, progress and cancellation.</param>
    /// <exception cref="ArgumentException">
    /// The client's catalog has no such statistic, the scheme cannot travel, or a local run would refuse the arguments.
    /// </exception>
    /// <exception cref="ClusterException">
    /// A silo differs from the client, the statistic threw on a silo, silos were lost too often, or the cluster could not be reached.
    /// </exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public async Task<BootstrapResult> BootstrapAsync(string name, Series series, Scheme? scheme = null, ResamplingOptions? options = null)
    {
        BootstrapResult[] outputs = await OnOwnThread(() =>
                Bootstrap(name, _catalog.Get<Statistic>(name).Definition, series, scheme, options)
            )
            .ConfigureAwait(false);
        return outputs[0];
    }

    /// <inheritdoc cref="BootstrapAsync(string, Series, Scheme, ResamplingOptions)"/>
    [OverloadResolutionPriority(1)]
    public Task<BootstrapResult> BootstrapAsync(string name, Series series, ResamplingOptions? options) =>
        BootstrapAsync(name, series, null, options);

    /// <summary>Bootstraps a statistic of the catalog that has several outputs.</summary>
    /// <inheritdoc cref="BootstrapAsync(string, Series, Scheme, ResamplingOptions)"/>
    public async Task<VectorBootstrapResult> BootstrapVectorAsync(
        string name,
        Series series,
        Scheme? scheme = null,
        ResamplingOptions? options = null
    )
    {
        StatisticDefinition statistic = _catalog.Get<VectorStatistic>(name).Definition;
        return new(await OnOwnThread(() => Bootstrap(name, statistic, series, scheme, options)).ConfigureAwait(false))
        {
            IsTable = statistic.IsTable,
        };
    }

    /// <inheritdoc cref="BootstrapVectorAsync(string, Series, Scheme, ResamplingOptions)"/>
    [OverloadResolutionPriority(1)]
    public Task<VectorBootstrapResult> BootstrapVectorAsync(string name, Series series, ResamplingOptions? options) =>
        BootstrapVectorAsync(name, series, null, options);

    /// <summary>Runs a study of the catalog, as <see cref="Study.Run"/> does on local threads.</summary>
    /// <param name="name">The study's name in the catalog.</param>
    /// <param name="options">Series, seed, threads on each silo, progress and cancellation.</param>
    /// <exception cref="ArgumentException">The client's catalog has no such study, or an option is out of range.</exception>
    /// <exception cref="ClusterException">A silo differs from the client, a scenario threw, or silos were lost too often.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public async Task<StudyResult> RunStudyAsync(string name, StudyOptions? options = null) =>
        await OnOwnThread(() => RunStudy(name, options ?? new())).ConfigureAwait(false);

    /// <summary>
    /// Accumulates a statistic on a series that no one machine holds. The silos read its pieces, and only their accumulators travel. The
    /// result has the bits of a local run that gives each piece a new accumulator, and appends those in order to an empty one.
    /// </summary>
    /// <param name="name">The statistic's name in the catalog.</param>
    /// <param name="source">The name of the <see cref="PieceReader"/> in the silos' catalogs.</param>
    /// <param name="pieces">What that reader calls each piece, in time order.</param>
    /// <param name="progress">Is told the share of the pieces that have been appended.</param>
    /// <param name="cancellationToken">Stops the job.</param>
    /// <exception cref="ArgumentException">
    /// The client's catalog has no such statistic, the statistic cannot be streamed, there are no pieces, or one is null or given twice.
    /// </exception>
    /// <exception cref="ClusterException">
    /// A silo differs from the client or lacks the source, a piece could not be read or appended, silos were lost too often, or the cluster
    /// could not be reached.
    /// </exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public async Task<Accumulator> AccumulateAsync(
        string name,
        string source,
        IEnumerable<string> pieces,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    ) => (Accumulator)await Accumulate<Statistic>(name, source, pieces, progress, cancellationToken).ConfigureAwait(false);

    /// <summary>Accumulates a statistic that has several outputs, on a series that no one machine holds.</summary>
    /// <inheritdoc cref="AccumulateAsync"/>
    public async Task<VectorAccumulator> AccumulateVectorAsync(
        string name,
        string source,
        IEnumerable<string> pieces,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    ) => (VectorAccumulator)await Accumulate<VectorStatistic>(name, source, pieces, progress, cancellationToken).ConfigureAwait(false);

    private static string[] Checked(IEnumerable<string> pieces)
    {
        ArgumentNullException.ThrowIfNull(pieces);
        string[] all = [.. pieces];
        HashSet<string> seen = [];
        return Array.FindIndex(all, piece => piece is null || !seen.Add(piece)) switch
        {
            _ when all.Length == 0 => throw Guard.Error(nameof(pieces), $"pieces is empty, so there is nothing to read."),
            < 0 => all,
            var place when all[place] is null => throw Guard.Error(nameof(pieces), $"pieces holds null at place {place}."),
            var place => throw Guard.Error(nameof(pieces), $"pieces holds \"{all[place]}\" twice, so its rows would count twice."),
        };
    }

    /// <summary>
    /// The core's runs block, and the statistic may be slow, so neither belongs on the thread pool or a grain's scheduler.
    /// </summary>
    private static Task<T> OnOwnThread<T>(Func<T> run) =>
        Task.Factory.StartNew(run, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private BootstrapResult[] Bootstrap(
        string name,
        StatisticDefinition statistic,
        Series series,
        Scheme? scheme,
        ResamplingOptions? options
    )
    {
        options = ResamplingOptions.Resolve(options, statistic.Outputs);
        var parcel = SchemeParcel.Of(scheme);

        // Errors that cannot safely wait would otherwise all be computed by the client.
        var work = new BootstrapWork(statistic, series, scheme, options, bound => Studentize || !bound.TryDetach());
        JobOrder order = Order(name, work, options.Replicates, options) with
        {
            Rows = series.Rows,
            Columns = series.Columns,
            Scheme = parcel.Call,
            Labels = parcel.Labels.Length,
            ResampleSize = options.ResampleSize,
            SendsErrors = work.SendsErrors,
        };
        double[] data = order.Labels == 0 ? series.Values : [.. series.Values, .. parcel.Labels];
        using var job = new ClusterJob(_grains, order, data, MaxAttempts, options);
        work.Run.Ranges = new ClusterRanges(job, statistic.Outputs, work.SendsErrors);
        return work.Run.Execute();
    }

    private StudyResult RunStudy(string name, StudyOptions options)
    {
        ResamplingOptions shared = options.Resolve();
        var work = new StudyWork(_catalog.Get<Study>(name), options.SeriesCount, shared.Seed!.Value);
        using var job = new ClusterJob(_grains, Order(name, work, options.SeriesCount, shared), [], MaxAttempts, shared);
        double[] records = job.Compute(0, work.Run.Items, work.Run.RecordLength, shared.Progress)[0];
        return work.Run.Assemble(records, shared.CancellationToken);
    }

    private Task<RowAccumulator> Accumulate<TStatistic>(
        string name,
        string source,
        IEnumerable<string> pieces,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
        where TStatistic : class
    {
        var work = new PieceWork(_catalog.Get<TStatistic>(name, accumulates: true));
        ArgumentNullException.ThrowIfNull(source);
        string[] all = Checked(pieces);
        return OnOwnThread(() =>
        {
            RowAccumulator whole = work.Start();
            var order = new JobOrder(_version, name, work.Fingerprint, all.Length, Seed: 0, Patience) { Source = source };
            using var job = new ClusterJob(_grains, order, [], MaxAttempts, new() { CancellationToken = cancellation });
            foreach ((int place, byte[] stored) in job.Read(all).Index())
            {
                work.Append(whole, all[place], stored);
                progress?.Report((place + 1.0) / all.Length);
            }

            return whole;
        });
    }

    private JobOrder Order(string name, IRangeWork work, int count, ResamplingOptions options) =>
        new(_version, name, work.Fingerprint, count, options.Seed!.Value, Patience);
}
