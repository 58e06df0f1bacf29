namespace StatGen.Studies;

/// <summary>The outcome of a <see cref="Study"/>: a cell for each scenario and estimator.</summary>
public sealed class StudyResult
{
    private readonly Dictionary<(string Scenario, string Estimator), StudyCell> _byName;

    internal StudyResult(StudyCell[] cells, int seriesCount, long seed)
    {
        (Cells, SeriesCount, Seed) = (cells.AsReadOnly(), seriesCount, seed);
        _byName = cells.ToDictionary(cell => (cell.Scenario, cell.Estimator));
        Cautions = [.. cells.GroupBy(cell => cell.Estimator).Where(ofOne => ofOne.Any(cell => cell.Failures > 0)).Select(WarnOfFailures)];
    }

    /// <summary>The cells, scenario after scenario.</summary>
    public IReadOnlyList<StudyCell> Cells { get; }

    /// <summary>The series drawn for each scenario.</summary>
    public int SeriesCount { get; }

    /// <summary>The seed that repeats this run, whether it was given or drawn.</summary>
    public long Seed { get; }

    /// <summary>One for each estimator that failed on any series.</summary>
    public IReadOnlyList<Warning> Cautions { get; }

    /// <summary>The text of each of the <see cref="Cautions"/>.</summary>
    public IReadOnlyList<string> Warnings => Warning.Texts(Cautions);

    /// <summary>One cell, by its names.</summary>
    /// <exception cref="ArgumentException">The study has no such scenario, or no such estimator.</exception>
    public StudyCell this[string scenario, string estimator] =>
        _byName.GetValueOrDefault((scenario, estimator)) ?? throw Unknown(scenario, estimator);

    /// <summary>
    /// Writes a header and a row for each cell, with every figure and its error at full precision; one that does not exist
    /// is left empty. A name that a spreadsheet would run as a formula gets an apostrophe in front.
    /// </summary>
    public void WriteCsv(TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        StudyCsv.Write(Cells, writer);
    }

    /// <summary>A line for each cell, then the warnings.</summary>
    public override string ToString() =>
        string.Join(
            Environment.NewLine + "  ",
            [
                Invariant.Text($"Study, {SeriesCount} series a scenario, seed {Seed}"),
                .. Cells.Select(cell => cell.ToString()),
                .. Warnings.Select(warning => $"warning: {warning}"),
            ]
        );

    private ArgumentException Unknown(string scenario, string estimator)
    {
        if (Cells.All(cell => cell.Scenario != scenario))
        {
            return Guard.Error(nameof(scenario), $"No scenario is called \"{scenario}\". The first is \"{Cells[0].Scenario}\".");
        }

        string names = string.Join(", ", Cells.Select(cell => cell.Estimator).Distinct());
        return Guard.Error(nameof(estimator), $"No estimator is called \"{estimator}\". The names are {names}.");
    }

    private Warning WarnOfFailures(IEnumerable<StudyCell> ofOne)
    {
        StudyCell first = ofOne.First(cell => cell.Failures > 0);
        int failures = ofOne.Sum(cell => cell.Failures);
        return new(
            WarningKind.FailedReplicates,
            $"{first.Estimator} failed on {failures} of {SeriesCount * ofOne.Count()} series, which stay out of its figures. "
                + $"The first was in \"{first.Scenario}\". {first.FirstFailure}"
        );
    }
}
