using StatGen.Robust;

namespace StatGen.Studies;

/// <summary>
/// The study of Bussi, Marí and Méndez: estimators of the lag-1 autocorrelation of AR(1) series with outliers. It has their
/// 216 scenarios and nine estimators, and adds the guarded fast and robust estimator and Chambers' weighting of each jackknife.
/// </summary>
public static class AutocorrelationStudy
{
    private const int BlockLength = 12;
    private const string MaGenton = "Ma-Genton";

    private static readonly OutlierKind[] Kinds = Enum.GetValues<OutlierKind>();

    private static readonly (string Name, AutocorrelationEstimator Estimator)[] Plain =
    [
        ("sample", AutocorrelationEstimator.Sample),
        ("trimmed 2%", AutocorrelationEstimator.Trimmed(0.02)),
        ("trimmed 5%", AutocorrelationEstimator.Trimmed(0.05)),
        (MaGenton, AutocorrelationEstimator.MaGenton),
    ];

    /// <summary>The scenarios, with names such as <c>additive 5% first, n 60, phi -0.9</c>, and the estimators.</summary>
    public static Study Study { get; } = new(Scenarios(), Estimators());

    /// <summary>The paper's 1,000 series a scenario, with seed 1.</summary>
    public static StudyOptions Full { get; } = new() { SeriesCount = 1_000, Seed = 1 };

    /// <summary>The first 20 of those series.</summary>
    public static StudyOptions Quick { get; } = Full with { SeriesCount = 20 };

    /// <summary>
    /// A Markdown table for each kind of outlier: each estimator's figures averaged over the scenarios, the difference of its mean
    /// squared error from Ma-Genton's on the same series, and the number of scenarios in which its own is the smaller.
    /// </summary>
    /// <param name="result">A run of <see cref="Study"/>.</param>
    /// <exception cref="ArgumentException">It is the result of another study.</exception>
    public static string Summarize(StudyResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        IEnumerable<string> tables = Kinds.SelectMany(kind =>
            (string[])
                [
                    $"| {Word(kind)} outliers | absolute mean bias | absolute median bias | median squared error | "
                        + $"mean squared error | minus {MaGenton}'s | scenarios below {MaGenton} |",
                    "| --- | ---: | ---: | ---: | ---: | ---: | ---: |",
                    .. Study.Estimators.Select(estimator => Row(result, kind, estimator.Name)),
                    "",
                ]
        );
        return string.Join(
            Environment.NewLine,
            [
                .. tables,
                Invariant.Text($"{result.SeriesCount} series a scenario, seed {result.Seed}; ± is the Monte Carlo error."),
                .. result.Warnings.Select(warning => $"Warning: {warning}"),
            ]
        );
    }

    private static IEnumerable<Scenario> Scenarios() =>
        from kind in Kinds
        from percent in (int[])[5, 10]
        from place in (OutlierPlace[])[OutlierPlace.First, OutlierPlace.Middle, OutlierPlace.Last]
        from n in (int[])[60, 120, 180]
        from phi in (double[])[-0.9, -0.6, -0.3, 0.3, 0.6, 0.9]
        let outliers = new Outliers
        {
            Kind = kind,
            Size = 7,
            Share = percent / 100.0,
            Place = place,
            PlaceLength = 20,
        }
        select new Scenario(
            Invariant.Text($"{Word(kind)} {percent}% {Word(place)}, n {n}, phi {phi}"),
            phi,
            RandomProcess.Ar([phi]),
            n,
            outliers
        );

    private static IEnumerable<StudyEstimator> Estimators() =>
        [
            .. Plain.Select(plain => new StudyEstimator(plain.Name, x => Autocorrelation.Of(x, 1, plain.Estimator)[1])),
            .. Jackknives("jackknife", JackknifeWeighting.BlockDeleted),
            .. Jackknives("Chambers", JackknifeWeighting.OnEachBlock),
            new("fast robust, plain MM", (x, seed) => Autocorrelation.FastRobust(x, 1, guard: false, seed: seed)[1]),
            new("fast robust, guarded", (x, seed) => Autocorrelation.FastRobust(x, 1, guard: true, seed: seed)[1]),
        ];

    private static IEnumerable<StudyEstimator> Jackknives(string name, JackknifeWeighting weighting) =>
        Plain.Select(plain => new StudyEstimator($"{name}, {plain.Name}", x =>
            Autocorrelation.Jackknifed(x, 1, BlockLength, plain.Estimator, weighting)[1]
        ));

    private static string Word(Enum value) => value.ToString().ToLowerInvariant();

    private static string Row(StudyResult result, OutlierKind kind, string estimator)
    {
        StudyCell[] cells =
        [
            .. Study.Scenarios.Where(scenario => scenario.Outliers?.Kind == kind).Select(scenario => result[scenario.Name, estimator]),
        ];
        MonteCarloValue[] differences = [.. cells.Select(cell => DifferenceOfSquaredErrors(cell, result[cell.Scenario, MaGenton]))];
        string comparison =
            estimator == MaGenton
                ? "|"
                : Invariant.Text($"{Average(differences)} | {differences.Count(difference => difference.Value < 0)} of {cells.Length}");
        return Invariant.Text(
            $"| {estimator} | {cells.Average(cell => Math.Abs(cell.MeanBias.Value)):0.000} | "
                + $"{cells.Average(cell => Math.Abs(cell.MedianBias.Value)):0.000} | "
                + $"{cells.Average(cell => cell.MedianSquaredError.Value):0.0000} | "
                + $"{Average([.. cells.Select(cell => cell.MeanSquaredError)])} | {comparison} |"
        );
    }

    private static MonteCarloValue DifferenceOfSquaredErrors(StudyCell cell, StudyCell other) =>
        MonteCarloValue.MeanOf([
            .. cell
                .Estimates.ToArray()
                .Zip(other.Estimates.ToArray(), (a, b) => (a - b) * (a + b - (2 * cell.Truth)))
                .Where(double.IsFinite),
        ]);

    /// <summary>Scenarios have series of their own, so their errors are independent.</summary>
    private static string Average(MonteCarloValue[] figures) =>
        Invariant.Text(
            $"{figures.Average(figure => figure.Value):0.00000} ± "
                + $"{Math.Sqrt(figures.Sum(figure => figure.Error * figure.Error)) / figures.Length:0.00000}"
        );
}
