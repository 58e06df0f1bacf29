using System.Collections;

namespace StatGen;

/// <summary>
/// The resamples of a series, as <see cref="DrawExtensions.Draw"/> gives them. Each is made when it is asked for and none is kept, so
/// memory does not grow with their number. Resample i depends on the seed and on i alone, and threads may share the list.
/// </summary>
public sealed class Resamples : IReadOnlyList<Series>
{
    private const int ProgressSteps = 100;

    private readonly BootstrapPlan _plan;
    private readonly ResamplingOptions _options;

    /// <summary>Samplers that no call is using. There are never more than there have been calls at one time.</summary>
    private readonly Stack<Sampler> _idle = [];

    internal Resamples(BootstrapPlan plan, ResamplingOptions options, IReadOnlyList<Warning> cautions) =>
        (_plan, _options, Cautions) = (plan, options, cautions);

    /// <summary>The number of resamples.</summary>
    public int Count => _options.Replicates;

    /// <summary>The seed that repeats them, whether it was given or drawn.</summary>
    public long Seed => _options.Seed!.Value;

    /// <summary>The scheme, with whatever was left out filled in.</summary>
    public Scheme Scheme => _plan.Resolved;

    /// <summary>Under tapered blocks, the weight of each row of every resample. It is empty for all other schemes.</summary>
    public ReadOnlyMemory<double> Weights => _plan.Layout?.Weights;

    /// <summary>Reasons for doubt about the data or the scheme, each with its kind.</summary>
    public IReadOnlyList<Warning> Cautions { get; }

    /// <summary>The text of each of the <see cref="Cautions"/>.</summary>
    public IReadOnlyList<string> Warnings => Warning.Texts(Cautions);

    /// <summary>One resample, as a new series with the columns of the data.</summary>
    /// <param name="index">Its number, from 0.</param>
    /// <exception cref="ArgumentException">The index is not below <see cref="Count"/>.</exception>
    /// <exception cref="OperationCanceledException">The options' token was cancelled.</exception>
    public Series this[int index] => Read<Series>(index, _plan.Layout is null ? Written : Gathered);

    /// <summary>The rows of the data that make up one resample, counted from 0. Use them to pick your own records.</summary>
    /// <inheritdoc cref="this[int]"/>
    /// <exception cref="InvalidOperationException">The scheme writes new values, as a model does.</exception>
    public int[] Rows(int index) =>
        _plan.Layout is null
            ? throw new InvalidOperationException($"{Scheme} writes new values, so a resample has no row numbers. Read it as a series.")
            : Read(index, SourceRows);

    /// <summary>Makes the resamples one after another, and reports the progress.</summary>
    public IEnumerator<Series> GetEnumerator()
    {
        int step = Math.Max(1, Count / ProgressSteps);
        for (int done = 1; done <= Count; done++)
        {
            yield return this[done - 1];
            if (done % step == 0 || done == Count)
            {
                _options.Progress?.Report((double)done / Count);
            }
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The scheme, the number of resamples, the seed and the warnings.</summary>
    public override string ToString() =>
        string.Join(
            Environment.NewLine,
            [Invariant.Text($"{Scheme}, {Count} resamples, seed {Seed}"), .. Warnings.Select(warning => $"  warning: {warning}")]
        );

    private static Series Written(Resample resample)
    {
        Series written = resample.Windows.Series;
        return new([.. written.Values], written.Rows, written.Columns);
    }

    private static Series Gathered(Resample resample) => resample.Windows.Series.Take(resample.Places);

    private static int[] SourceRows(Resample resample) => Array.ConvertAll(resample.Order.ToArray(), resample.Windows.RowOf);

    private T Read<T>(int index, Func<Resample, T> read)
    {
        Guard.InRange(index, 0, Count - 1);
        _options.CancellationToken.ThrowIfCancellationRequested();
        Sampler sampler = TakeIdle() ?? _plan.CreateSampler();
        var stream = new RandomStream(Seed, index);
        sampler.Draw(index, ref stream);
        sampler.Resample.Invalidate();
        T result = read(sampler.Resample);
        lock (_idle)
        {
            _idle.Push(sampler);
        }

        return result;
    }

    private Sampler? TakeIdle()
    {
        lock (_idle)
        {
            return _idle.TryPop(out Sampler? sampler) ? sampler : null;
        }
    }
}
