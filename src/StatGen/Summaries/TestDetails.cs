using StatGen.Hypotheses;

namespace StatGen;

/// <summary>What is special to each test, under the names that a stored summary keeps.</summary>
internal static class TestDetails
{
    public static IEnumerable<(string Name, double Value)> Figures(TestResult result, double level) =>
        [("statistic", result.Statistic), .. OwnFigures(result, level)];

    public static IEnumerable<(string Name, string Text)> Notes(TestResult result, double level) =>
        [("null", result.NullHypothesisText), .. OwnNotes(result, level)];

    private static IEnumerable<(string, double)> OwnFigures(TestResult result, double level) =>
        result switch
        {
            ValueTestResult value => [("nullValue", value.NullValue), ("standardError", value.StandardError)],
            CointegrationResult pair =>
            [
                .. OfRoot(pair),
                .. pair.Slopes.Select((slope, index) => (Invariant.Text($"slope / {index}"), slope)),
            ],
            UnitRootResult root => OfRoot(root),
            AutocorrelationTestResult lags =>
            [
                ("lag", lags.Lag),
                .. lags.Correlations.Select((value, index) => (Invariant.Text($"correlation / {index + 1}"), value)),
            ],
            BreakTestResult shift =>
            [
                ("row", shift.Row),
                .. Ends("row", shift.RowInterval(level)),
                ("before", shift.Before),
                ("after", shift.After),
            ],
            TrendTestResult trend => [("slope", trend.Slope), .. Ends("slope", trend.SlopeInterval(level)), ("period", trend.Period)],
            LocationTestResult location => location.Differences.Select(
                (value, column) => (Invariant.Text($"difference / {column}"), value)
            ),
            SpaResult spa => [("lowerPValue", spa.LowerPValue), ("upperPValue", spa.UpperPValue)],
            StepMResult steps => steps.Models.SelectMany(OfModel),
            ConfidenceSetResult set => set.Models.SelectMany(OfModel),
            _ => [],
        };

    private static IEnumerable<(string, string)> OwnNotes(TestResult result, double level) =>
        result switch
        {
            ValueTestResult value => [("alternative", value.Alternative.ToString())],
            UnitRootResult root => [("trend", root.Trend.ToString())],
            BreakTestResult shift => [("output", shift.Output)],
            StepMResult steps => [("bestModel", steps.BestModel), ("superior", string.Join(", ", steps.Superior(level)))],
            BenchmarkResult benchmark => [("bestModel", benchmark.BestModel)],
            ConfidenceSetResult set => [("included", string.Join(", ", set.Included(level)))],
            _ => [],
        };

    private static (string, double)[] Ends(string name, Interval interval) =>
        [($"{name} / lower", interval.Lower), ($"{name} / upper", interval.Upper)];

    private static (string, double)[] OfRoot(UnitRootResult root) =>
        [
            ("lags", root.Lags),
            ("criticalValue / 0.01", root.CriticalValue(0.01)),
            ("criticalValue / 0.05", root.CriticalValue(0.05)),
            ("criticalValue / 0.1", root.CriticalValue(0.1)),
        ];

    private static IEnumerable<(string, double)> OfModel(ModelScore model) =>
        [($"{model.Name} / meanLoss", model.MeanLoss), ($"{model.Name} / pValue", model.PValue)];
}
