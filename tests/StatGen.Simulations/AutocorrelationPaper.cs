using StatGen.Studies;

namespace StatGen.Simulations;

/// <summary>The study of Bussi, Marí and Méndez, with its summary split by each factor of the design.</summary>
internal static class AutocorrelationPaper
{
    private static readonly string[] Compared = ["sample", "trimmed 5%", "Ma-Genton", "fast robust, plain MM", "fast robust, guarded"];

    private static readonly string[] Levels =
    [
        "5%",
        "10%",
        "first",
        "middle",
        "last",
        "n 60",
        "n 120",
        "n 180",
        "phi -0.9",
        "phi -0.6",
        "phi -0.3",
        "phi 0.3",
        "phi 0.6",
        "phi 0.9",
    ];

    [Simulation("autocorrelation", "Robust estimators of the autocorrelation on AR(1) series with outliers")]
    public static void Run(int? series)
    {
        StudyResult result = AutocorrelationStudy.Study.Run(
            AutocorrelationStudy.Full with
            {
                SeriesCount = series ?? AutocorrelationStudy.Full.SeriesCount,
            }
        );
        Console.WriteLine(AutocorrelationStudy.Summarize(result));
        foreach (string kind in (string[])["additive", "innovative"])
        {
            Console.WriteLine($"\n| {kind}: mean bias, mean squared error | {string.Join(" | ", Compared)} |");
            Console.WriteLine("| --- |" + string.Concat(Compared.Select(_ => " ---: |")));
            foreach (string level in Levels)
            {
                var cells = result
                    .Cells.Where(cell => cell.Scenario.StartsWith(kind, StringComparison.Ordinal) && cell.Scenario.Contains($" {level}"))
                    .ToLookup(cell => cell.Estimator);
                IEnumerable<string> figures = Compared.Select(name =>
                    $"{cells[name].Average(cell => cell.MeanBias.Value):+0.000;-0.000}, "
                    + $"{cells[name].Average(cell => cell.MeanSquaredError.Value):0.0000}"
                );
                Console.WriteLine($"| {level} | {string.Join(" | ", figures)} |");
            }
        }

        Console.WriteLine("\nEvery cell, as CSV:");
        result.WriteCsv(Console.Out);
    }
}
