using StatGen.Hypotheses;

namespace StatGen.Reports;

/// <summary>What a test says.</summary>
internal static class TestFindings
{
    public static Findings Of(TestResult test, Subject subject) =>
        test switch
        {
            BreakTestResult shift => ChangeFindings.Of(shift, subject with { Title = subject.Title ?? Title(test) }),
            TrendTestResult trend => ChangeFindings.Of(trend, subject with { Title = subject.Title ?? Title(test) }),
            _ => OfOther(test, subject),
        };

    private static Findings OfOther(TestResult test, Subject subject)
    {
        string title = subject.Title ?? Title(test);
        IReadOnlyList<ModelScore>? models = ModelsOf(test);
        IEnumerable<Setting> facts = test switch
        {
            UnitRootResult root => Facts(root),
            ValueTestResult value =>
            [
                new("value", value.NullValue) { Label = "tested value", Text = $"{value.NullValue}" },
                new("alternative", value.Alternative),
                new("standardError", value.StandardError),
            ],
            AutocorrelationTestResult lagged => [new("strongestLag", lagged.Lag), new("correlations", lagged.Correlations, IsShown: false)],
            _ => test.Facts.Where(IsNoModel).Select(fact => new Setting(fact.Label == "null" ? "nullHypothesis" : fact.Label, fact.Text)),
        };
        return new(title)
        {
            Meaning = TestMeaning.Of(test, subject.Level),
            Table = models is null ? new Table(null, Columns(test)) : new Table("models", Columns(models)),
            Settings = [.. facts, new("method", CodeWords.Method(test.Verdict.Method)), new("seed", test.Seed)],
            Charts = () => SeriesChart.OfEach(subject.Columns).Prepend(Evidence(title, test, subject.Level)),
            Warnings = test.Warnings,
            Notes = Warning.Texts(test.Notes),
        };

        // The table has the models, and the sentence those that pass at the report's own level.
        bool IsNoModel((string Label, string Text) fact) => models is null || fact.Label is "null" or "best model";
    }

    public static TableColumn PValues(string key, IEnumerable<double> values) =>
        new(key, [.. values.Cast<object>()], [.. values.Select(Rounded.Chance)]) { Heading = "p-value" };

    private static string Title(TestResult test) =>
        test is StepMResult ? "Which models beat the benchmark" : test.Verdict.Name.With<OutputMention>(CodeWords.Statistic).ToString();

    private static IReadOnlyList<ModelScore>? ModelsOf(TestResult test) =>
        (test as StepMResult)?.Models ?? (test as ConfidenceSetResult)?.Models;

    private static TableColumn[] Columns(TestResult test) =>
        [TableColumn.Numbers("statistic", [test.Statistic]), PValues("pValue", [test.PValue])];

    private static TableColumn[] Columns(IReadOnlyList<ModelScore> models) =>
        [
            TableColumn.Names("name", models.Select(model => model.Name)),
            TableColumn.Numbers("meanLoss", [.. models.Select(model => model.MeanLoss)]),
            PValues("pValue", models.Select(model => model.PValue)),
        ];

    private static IEnumerable<Setting> Facts(UnitRootResult test)
    {
        double[] levels = [0.01, 0.05, 0.1];
        yield return new("trend", test.Trend);
        yield return new("lags", test.Lags);
        yield return new("criticalValues", Array.ConvertAll(levels, test.CriticalValue))
        {
            Text = string.Join(", ", levels.Select(level => $"{Rounded.Of(test.CriticalValue(level))} ({Words.Percent(level)})")),
        };
        if (test is CointegrationResult pair)
        {
            yield return new("slopes", pair.Slopes) { Text = string.Join(", ", pair.Slopes.Select(slope => Rounded.Of(slope))) };
        }
    }

    private static Chart Evidence(string title, TestResult test, double level)
    {
        double significance = 1 - level;
        switch (test)
        {
            case UnitRootResult root:
                double critical = root.CriticalValue(significance);
                Mark[] marks =
                [
                    new([root.Statistic], $"the data, {Rounded.Of(root.Statistic)}"),
                    new([critical], $"rejects at {Words.Percent(significance)} below {Rounded.Of(critical)}", IsDashed: true),
                ];
                return HistogramChart.Of(title, "Dickey-Fuller t ratio", root.NullStatistics.Values.ToArray(), "simulated walk", marks);
            case ValueTestResult { Bootstrap: { } bootstrap } value:
                var estimate = new Estimated(CodeWords.Statistic(bootstrap.Mention), bootstrap, level);
                Mark tested = new([value.NullValue], $"tested value {value.NullValue}", IsDashed: true);
                return HistogramChart.Of(
                    title,
                    estimate.Name,
                    estimate.Replicates,
                    estimate.ReplicateNoun,
                    [HistogramChart.EstimateMark(estimate), tested]
                );
            case AutocorrelationTestResult { Correlations: var correlations } lagged:
                var chart = new Chart(
                    title,
                    Scale.Across("lag", [1, correlations.Count], 1),
                    new Scale("autocorrelation", [0, .. correlations])
                );
                chart.Line([(1, 0), (correlations.Count, 0)], Chart.Grey, thickness: 1);
                chart.Segments(correlations.Select((height, index) => (index + 1.0, 0.0, index + 1.0, height)), Chart.Blue, thickness: 3);
                chart.Dots(
                    [(lagged.Lag, lagged.Statistic)],
                    Chart.Orange,
                    $"the strongest evidence, p = {Rounded.Chance(lagged.PValue)}",
                    5
                );
                return chart;
            case LocationTestResult location:
                return Differences(title, location);
            default:
                return PValueChart.Of(title, PValuesOf(test), significance);
        }
    }

    private static Chart Differences(string title, LocationTestResult test)
    {
        double[] ratios = [.. test.Differences.Zip(test.Errors, (difference, error) => difference / error)];
        int count = ratios.Length;
        var names = Scale.OfNames([.. ratios.Select((_, column) => $"column {column}")]);
        var chart = new Chart(title, Scale.Beside("difference, in standard errors", [0, .. ratios]), names, 150 + (26 * count));
        chart.Bars(
            ratios.Select((ratio, column) => (0.0, count - 1.3 - column, ratio, count - 0.7 - column)),
            Chart.Blue,
            $"each column alone; together p = {Rounded.Chance(test.PValue)}"
        );
        return chart;
    }

    private static (string Name, double P)[] PValuesOf(TestResult test) =>
        test switch
        {
            SpaResult spa => [("lower bound", spa.LowerPValue), ("p-value", spa.PValue), ("upper bound", spa.UpperPValue)],
            StepMResult stepM => [.. stepM.Models.OrderBy(model => model.PValue).Select(model => (model.Name, model.PValue))],
            ConfidenceSetResult set => [.. set.Models.OrderByDescending(model => model.PValue).Select(model => (model.Name, model.PValue))],
            _ => [("p-value", test.PValue)],
        };
}
