using System.CommandLine;
using StatGen.Studies;

namespace StatGen.Cli;

/// <summary>How one estimator did, averaged over the scenarios with one kind of outlier.</summary>
internal sealed record StudyAverage(
    string Outliers,
    string Estimator,
    double AbsoluteBias,
    double MeanSquaredError,
    double MonteCarloError
);

internal sealed class StudyCommand()
    : ToolCommand(
        "study",
        "Compares estimators of autocorrelation on simulated series with outliers (the study of Bussi, Marí and Méndez).",
        [SeriesCount, Scenarios, Estimators],
        []
    )
{
    private static readonly Option<int?> SeriesCount = Flag.Whole(
        "--series",
        $"The series for each scenario ({AutocorrelationStudy.Quick.SeriesCount}; the paper has {AutocorrelationStudy.Full.SeriesCount}).",
        2,
        10_000
    );
    private static readonly Option<string[]> Scenarios = Flag.Names(
        "--scenario",
        "Only scenarios whose name has this text, such as additive or \"n 60\". Repeat it to narrow them further."
    );
    private static readonly Option<string[]> Estimators = Flag.Names(
        "--estimator",
        "Only estimators whose name has this text, such as robust. Repeat it to add more."
    );

    protected override Findings Analyse(Run run)
    {
        Study study = Narrow(AutocorrelationStudy.Study, run.Arguments.Get(Scenarios) ?? [], run.Arguments.Get(Estimators) ?? []);
        StudyResult result = study.Run(
            new StudyOptions
            {
                SeriesCount = run.Arguments.Get(SeriesCount) ?? AutocorrelationStudy.Quick.SeriesCount,
                Seed = run.Options.Seed,
                MaxDegreeOfParallelism = run.Options.MaxDegreeOfParallelism,
                Progress = run.Job,
                CancellationToken = run.Job.Interruption,
            }
        );
        StudyAverage[] averages = [.. Average(study, result)];

        return new Findings("Estimators of the lag-1 autocorrelation, on series with outliers")
        {
            Meaning = string.Join(' ', averages.GroupBy(average => average.Outliers).Select(Best)),
            Warnings = run.Explain(result.Cautions, data: null),
            Settings =
            [
                new("scenarios", study.Scenarios.Count),
                new("series", result.SeriesCount) { Text = $"{result.SeriesCount} for each scenario" },
                new("seed", result.Seed),
            ],
            Table = new Table(
                "averages",
                [
                    TableColumn.Names("outliers", averages.Select(average => average.Outliers)),
                    TableColumn.Names("estimator", averages.Select(average => average.Estimator)),
                    TableColumn.Numbers("absoluteBias", [.. averages.Select(average => average.AbsoluteBias)]),
                    TableColumn.Numbers("meanSquaredError", [.. averages.Select(average => average.MeanSquaredError)]) with
                    {
                        Heading = "MSE",
                    },
                    TableColumn.Numbers("monteCarloError", [.. averages.Select(average => average.MonteCarloError)]) with
                    {
                        Heading = "error of MSE",
                    },
                ]
            ),
            WriteCsv = result.WriteCsv,
            Charts = () =>
                [
                    EstimatorChart.Of("Bias by estimator", "absolute mean bias, averaged over the scenarios", averages, average =>
                        average.AbsoluteBias
                    ),
                    EstimatorChart.Of(
                        "Mean squared error by estimator",
                        "mean squared error, averaged over the scenarios",
                        averages,
                        average => average.MeanSquaredError
                    ),
                ],
        };
    }

    private static string Best(IGrouping<string, StudyAverage> kind) =>
        $"With {kind.Key} outliers, the estimator with the least mean squared error is "
        + $"{kind.MinBy(average => average.MeanSquaredError)!.Estimator}.";

    private static Study Narrow(Study study, string[] scenarioTexts, string[] estimatorTexts)
    {
        Scenario[] scenarios = [.. study.Scenarios.Where(scenario => scenarioTexts.All(text => Has(scenario.Name, text)))];
        if (scenarios.Length == 0)
        {
            throw Failure.BadUsage(
                $"No scenario has {Words.List(scenarioTexts.Select(Words.Quote))} in its name. "
                    + $"The names are like {Words.Quote(study.Scenarios[0].Name)}."
            );
        }

        return Array.Find(estimatorTexts, text => !study.Estimators.Any(estimator => Has(estimator.Name, text))) is { } unknown
            ? throw Failure.BadUsage(
                $"No estimator has {Words.Quote(unknown)} in its name. "
                    + $"They are {Words.List(study.Estimators.Select(estimator => Words.Quote(estimator.Name)))}."
            )
            : new Study(
                scenarios,
                study.Estimators.Where(estimator => estimatorTexts.Length == 0 || estimatorTexts.Any(text => Has(estimator.Name, text)))
            );

        static bool Has(string name, string text) => name.Contains(text, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Scenarios have series of their own, so their errors add in squares.</summary>
    private static IEnumerable<StudyAverage> Average(Study study, StudyResult result) =>
        from cell in result.Cells
        join scenario in study.Scenarios on cell.Scenario equals scenario.Name
        group cell by (Outliers: Words.Flag(scenario.Outliers!.Kind), cell.Estimator) into cells
        select new StudyAverage(
            cells.Key.Outliers,
            cells.Key.Estimator,
            cells.Average(cell => Math.Abs(cell.MeanBias.Value)),
            cells.Average(cell => cell.MeanSquaredError.Value),
            Math.Sqrt(cells.Sum(cell => Math.Pow(cell.MeanSquaredError.Error, 2))) / cells.Count()
        );
}
