using System.Globalization;
using System.Text.RegularExpressions;

namespace StatGen.Studies;

/// <summary>A study's cells as comma-separated values, the same in every culture.</summary>
internal static partial class StudyCsv
{
    private static readonly (string Name, Func<StudyCell, MonteCarloValue> Of)[] Figures =
    [
        ("mean_bias", cell => cell.MeanBias),
        ("median_bias", cell => cell.MedianBias),
        ("mean_squared_error", cell => cell.MeanSquaredError),
        ("median_squared_error", cell => cell.MedianSquaredError),
        ("coverage", cell => cell.Coverage),
        ("mean_width", cell => cell.MeanWidth),
        ("median_width", cell => cell.MedianWidth),
    ];

    public static void Write(IEnumerable<StudyCell> cells, TextWriter writer)
    {
        WriteRow([
            "scenario",
            "estimator",
            "truth",
            "series",
            "failures",
            "intervals",
            .. Figures.SelectMany(figure => (string[])[figure.Name, figure.Name + "_mc_error"]),
        ]);
        foreach (StudyCell cell in cells)
        {
            double[] numbers =
            [
                cell.Truth,
                cell.Estimates.Length,
                cell.Failures,
                cell.IntervalCount,
                .. Figures.Select(figure => figure.Of(cell)).SelectMany(figure => (double[])[figure.Value, figure.Error]),
            ];
            WriteRow([
                Text(cell.Scenario),
                Text(cell.Estimator),
                .. numbers.Select(number => double.IsNaN(number) ? "" : number.ToString(CultureInfo.InvariantCulture)),
            ]);
        }

        void WriteRow(string[] fields) => writer.Write(string.Join(',', fields) + '\n');
    }

    private static string Text(string name) => $"\"{StartOfFormula().Replace(name, "'").Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    /// <summary>A spreadsheet that splits at semicolons or tabs would start a cell after those too.</summary>
    [GeneratedRegex("""(?<=^|[;\t\r\n])(?=[\s"]*[=+\-@])""")]
    private static partial Regex StartOfFormula();
}
