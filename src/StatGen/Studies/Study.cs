using System.Collections.ObjectModel;

namespace StatGen.Studies;

/// <summary>A Monte Carlo study: every estimator is tried on the same series of every scenario.</summary>
/// <remarks>
/// Seeds follow from the study's seed, the names and the series' number. So threads change no bit of the result, and
/// neither does adding, removing or reordering other scenarios and estimators.
/// </remarks>
public sealed class Study
{
    /// <summary>Sets up a study.</summary>
    /// <exception cref="ArgumentException">A list is empty, or holds a name twice.</exception>
    public Study(IEnumerable<Scenario> scenarios, IEnumerable<StudyEstimator> estimators)
    {
        Scenarios = Checked(scenarios, scenario => scenario.Name, nameof(scenarios));
        Estimators = Checked(estimators, estimator => estimator.Name, nameof(estimators));
    }

    /// <summary>The scenarios, in the order given.</summary>
    public IReadOnlyList<Scenario> Scenarios { get; }

    /// <summary>The estimators, in the order given.</summary>
    public IReadOnlyList<StudyEstimator> Estimators { get; }

    /// <summary>
    /// Runs the study. An estimator fails on a series if it throws, or gives a value that is not finite or an interval whose
    /// ends are not in order. That is counted and the study goes on. An exception from a scenario stops it, and arrives as itself.
    /// </summary>
    /// <param name="options">Series, seed, threads, progress and cancellation.</param>
    /// <exception cref="ArgumentException">An option is out of range.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public StudyResult Run(StudyOptions? options = null)
    {
        options ??= new();
        ResamplingOptions shared = options.Resolve();
        var run = new StudyRun(this, options.SeriesCount, shared.Seed!.Value);
        return run.Assemble(run.Records(0, run.Items, shared), shared.CancellationToken);
    }

    private static ReadOnlyCollection<T> Checked<T>(IEnumerable<T> items, Func<T, string> nameOf, string argument)
    {
        ArgumentNullException.ThrowIfNull(items, argument);
        T[] list = [.. items];
        HashSet<string> names = [];
        foreach (T item in list)
        {
            if (!names.Add(nameOf(item ?? throw new ArgumentNullException(argument))))
            {
                throw Guard.Error(
                    argument,
                    $"{argument} holds the name \"{nameOf(item)}\" twice. Results and seeds go by name, so each must have its own."
                );
            }
        }

        return list.Length > 0 ? list.AsReadOnly() : throw Guard.Error(argument, $"{argument} is empty: a study needs at least one.");
    }
}
