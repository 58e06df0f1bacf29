using System.Collections.ObjectModel;
using StatGen.Hypotheses;
using StatGen.Studies;

namespace StatGen;

/// <summary>Turns any result into a <see cref="ResultSummary"/>, which can be stored.</summary>
public static partial class SummaryExtensions
{
    /// <summary>The estimate, its default interval, the method and the warnings.</summary>
    /// <param name="result">The result.</param>
    /// <param name="level">The confidence level of the interval, between 0 and 1.</param>
    /// <param name="alternative">Which ends the interval has.</param>
    public static ResultSummary Summarize(
        this ResamplingResult result,
        double level = 0.95,
        Alternative alternative = Alternative.TwoSided
    ) => Of([result ?? throw new ArgumentNullException(nameof(result))], new(level, alternative), seed: null);

    /// <inheritdoc cref="Summarize(ResamplingResult, double, Alternative)"/>
    public static ResultSummary Summarize<TResult>(
        this VectorResult<TResult> result,
        double level = 0.95,
        Alternative alternative = Alternative.TwoSided
    )
        where TResult : ResamplingResult =>
        Of([.. result ?? throw new ArgumentNullException(nameof(result))], new(level, alternative), (result as ForecastResult)?.Seed);

    /// <summary>The statistic, the p-value, what is special to the test, and the warnings.</summary>
    /// <param name="result">The test.</param>
    /// <param name="level">The confidence level of its interval, or at which a comparison names the models that it keeps.</param>
    public static ResultSummary Summarize(this TestResult result, double level = 0.95)
    {
        ArgumentNullException.ThrowIfNull(result);
        return new("test", result.Verdict.Name.ToString(), result.Verdict.Method.ToString(), Guard.Level(level))
        {
            Seed = result.Seed,
            PValue = result.PValue,
            Figures = Named(TestDetails.Figures(result, level)),
            Notes = Named(TestDetails.Notes(result, level)),
            Cautions = result.Cautions,
            Allowances = result.Notes,
        };
    }

    /// <summary>The breaches, the three tests and the warnings. Its p-value is that of the test of conditional coverage.</summary>
    /// <param name="result">The backtest.</param>
    public static ResultSummary Summarize(this ValueAtRiskResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        (string, double)[] figures =
        [
            ("trials", result.Trials.Count),
            ("breaches", result.Breaches),
            ("expectedBreaches", result.ExpectedBreaches),
            .. result.Tests.SelectMany(test =>
                new[] { ($"{test.Key} / statistic", test.Statistic), ($"{test.Key} / pValue", test.PValue) }
            ),
        ];
        return new("backtest", result.Name, result.Method, result.Level)
        {
            PValue = result.ConditionalCoverage.PValue,
            Figures = Named(figures),
            Cautions = result.Cautions,
        };
    }

    /// <summary>The figures of each cell, under names such as "scenario / estimator / coverage".</summary>
    /// <param name="result">The study.</param>
    /// <param name="level">The level of the intervals that its estimators gave. It is only recorded.</param>
    public static ResultSummary Summarize(this StudyResult result, double level = 0.95)
    {
        ArgumentNullException.ThrowIfNull(result);
        return new("study", "Study", Invariant.Text($"{result.SeriesCount} series a scenario"), Guard.Level(level))
        {
            Seed = result.Seed,
            Figures = Named(result.Cells.SelectMany(FiguresOf)),
            Cautions = result.Cautions,
        };
    }

    private static ResultSummary Of(ResamplingResult[] results, Tails tails, long? seed)
    {
        Answer[] answers = [.. results.Select(result => result.AnswerAt(tails.Level, tails.Alternative))];
        Warning[] remarks = Answer.RemarksOf(answers);
        OutputSummary[] outputs = [.. results.Zip(answers, OutputOf)];
        (string kind, long? ownSeed, double length) = results[0] switch
        {
            BootstrapResult bootstrap => ("bootstrap", bootstrap.Seed, bootstrap.BlockLength),
            JackknifeResult jackknife => ("jackknife", jackknife.Seed, jackknife.BlockLength),
            SubsampleResult subsample => ("subsampling", subsample.Seed, subsample.Size),
            _ => ("forecast", (long?)null, double.NaN),
        };
        (string Name, double Value)[] figures = [("replicates", results[0].Replicates.Length), ("blockLength", length)];
        return new(kind, string.Join(", ", results.Select(result => result.Name)), results[0].Method.ToString(), tails.Level)
        {
            Seed = seed ?? ownSeed,
            Outputs = outputs.AsReadOnly(),
            Figures = Named(figures.Where(figure => !double.IsNaN(figure.Value))),
            Cautions = remarks.Cautions(),
            Allowances = remarks.Notes(),
        };
    }

    private static OutputSummary OutputOf(ResamplingResult result, Answer answer) => OutputOf(result, answer, result.Name);

    private static OutputSummary OutputOf(ResamplingResult result, Answer answer, string name) =>
        new(name, result.IntervalName)
        {
            Estimate = result.Estimate,
            StandardError = result.StandardError,
            Bias = result.Bias,
            Interval = answer.Interval,
            FailedReplicates = result.FailedReplicates,
        };

    private static IEnumerable<(string, double)> FiguresOf(StudyCell cell)
    {
        (string Name, MonteCarloValue Value)[] measured =
        [
            ("meanBias", cell.MeanBias),
            ("medianBias", cell.MedianBias),
            ("meanSquaredError", cell.MeanSquaredError),
            ("medianSquaredError", cell.MedianSquaredError),
            ("coverage", cell.Coverage),
            ("meanWidth", cell.MeanWidth),
            ("medianWidth", cell.MedianWidth),
        ];
        string path = $"{cell.Scenario} / {cell.Estimator}";
        yield return ($"{path} / truth", cell.Truth);
        yield return ($"{path} / failures", cell.Failures);
        foreach ((string name, MonteCarloValue value) in measured)
        {
            yield return ($"{path} / {name}", value.Value);
            yield return ($"{path} / {name} / error", value.Error);
        }
    }

    /// <summary>Keeps the order. A name that comes again, as that of two models may, gets a number.</summary>
    private static ReadOnlyDictionary<string, T> Named<T>(IEnumerable<(string Name, T Value)> items)
    {
        OrderedDictionary<string, T> named = [];
        foreach ((string name, T value) in items)
        {
            string key = name;
            for (int copy = 2; !named.TryAdd(key, value); copy++)
            {
                key = Invariant.Text($"{name} ({copy})");
            }
        }

        return new(named);
    }
}
