using StatGen.Hypotheses;

namespace StatGen.Reports;

/// <summary>The outcome of a test in a sentence. A test that does not reject proves nothing, and the words say so.</summary>
internal static class TestMeaning
{
    public static string Of(TestResult test, double level)
    {
        if (double.IsNaN(test.PValue))
        {
            return "The test cannot be computed on this data.";
        }

        if (test is ConfidenceSetResult set)
        {
            IReadOnlyList<string> included = set.Included(level);
            string best = included is [var only] ? only : $"one of {Words.List(included, most: 8)}, which the data cannot tell apart";
            return $"With {Words.Percent(level)} confidence, the best is {best}.";
        }

        return Of(test, level, Claim(test, level));
    }

    public static bool Rejects(TestResult test, double level) => test.PValue <= 1 - level + 1e-12;

    /// <summary>Whether the data shows what a rejection would.</summary>
    public static string Of(TestResult test, double level, string claim)
    {
        string evidence = $"(p = {Rounded.Chance(test.PValue)}, judged at {Words.Percent(1 - level)})";
        return Rejects(test, level)
            ? $"The data shows that {claim} {evidence}."
            : $"The data does not show that {claim} {evidence}. That does not prove the opposite.";
    }

    /// <summary>What a rejection would show.</summary>
    private static string Claim(TestResult test, double level) =>
        test switch
        {
            CointegrationResult => "the series are cointegrated: tied together in the long run",
            UnitRootResult { Trend: Trend.Linear } => "the series keeps returning to a straight line, unlike a random walk",
            UnitRootResult => "the series keeps returning to its level, unlike a random walk",
            StepMResult stepM when stepM.Superior(level) is { Count: > 0 } better =>
                $"{Words.List(better, most: 8)} {(better.Count == 1 ? "beats" : "beat")} the benchmark",
            BenchmarkResult comparison => $"the best of those compared, {comparison.BestModel}, beats the benchmark by more than luck",
            AutocorrelationTestResult => "the values of the series are correlated with earlier ones",
            LocationTestResult { HasTwoSeries: true } => "the two series differ in location",
            LocationTestResult => "the location differs from the tested one",
            ValueTestResult value => $"the true {Tested(value)} {Side(value.Alternative)} {value.NullValue}",
            _ => $"it is untrue that {test.NullHypothesisText}",
        };

    private static string Tested(ValueTestResult test) => test.Bootstrap is { } result ? CodeWords.Statistic(result.Mention) : "difference";

    private static string Side(Alternative alternative) =>
        alternative switch
        {
            Alternative.Less => "is below",
            Alternative.Greater => "is above",
            _ => "differs from",
        };
}
