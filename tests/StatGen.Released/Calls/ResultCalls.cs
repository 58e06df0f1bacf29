using StatGen;
using StatGen.Hypotheses;
using StatGen.Robust;
using StatGen.Studies;

namespace Released;

/// <summary>Joint intervals, tests, warnings and summaries.</summary>
internal static class ResultCalls
{
    private static readonly WarningKind[] Kinds =
    [
        WarningKind.TooFewBlocks,
        WarningKind.TooFewRows,
        WarningKind.ThinTail,
        WarningKind.BlockLengthClamped,
        WarningKind.DominantValues,
        WarningKind.NotStationary,
        WarningKind.DependenceIgnored,
        WarningKind.ExtremeUnits,
        WarningKind.NoVariation,
        WarningKind.NotFinite,
        WarningKind.FailedReplicates,
        WarningKind.TooFewReplicates,
        WarningKind.UnreliableGradient,
        WarningKind.LargeBias,
        WarningKind.UnsuitedMethod,
        WarningKind.UnusedData,
        WarningKind.ModelMisfit,
        WarningKind.NotConverged,
        WarningKind.DegenerateFit,
        WarningKind.TooFewLags,
        WarningKind.HeavyTails,
        WarningKind.FewEpisodes,
        WarningKind.LongMemory,
        WarningKind.Shift,
        WarningKind.NullOnEdge,
        WarningKind.Rescaled,
        WarningKind.OutOfRange,
        WarningKind.Gaps,
        WarningKind.WeakInstruments,
        WarningKind.RemainingDependence,
        WarningKind.RemainingSeasons,
        WarningKind.ChangingVariance,
        WarningKind.PoorCoverage,
        WarningKind.MayWander,
    ];

    public static void Run()
    {
        Intervals();
        Tests();
        Warnings();
        Summaries();
    }

    private static void Intervals()
    {
        VectorBootstrapResult lags = BuiltIn.Correlogram(2).Bootstrap(Data.Sunspots, Expect.Few);
        Expect.Same(2, lags.SimultaneousIntervals().Count, lags.SimultaneousIntervals(level: 0.9).Count);
        Expect.Same(lags.JointPValue(0.8, 0.4), lags.JointPValue([0.8, 0.4]), lags.JointPValue(values: [0.8, 0.4]));
        Expect.Agree(lags.Cautions, lags.Warnings);

        IntervalMethod[] methods = [IntervalMethod.Calibrated, IntervalMethod.BoundedPercentile, IntervalMethod.BoundedBasic];
        Expect.Finite([.. methods.Select(method => lags[0].Interval(0.9, method).Width)]);
    }

    private static void Tests()
    {
        (double[] x, double[] y) = (Data.Dax[..60], Data.Ftse[..60]);
        Expect.Are<ValueTestResult>(
            BootstrapTest.DieboldMariano([.. x], [.. y]),
            BootstrapTest.DieboldMariano(x, y, default, null, new()),
            BootstrapTest.DieboldMariano(firstLosses: x, secondLosses: y, Alternative.Less, Scheme.Iid(), null)
        );
        Expect.Are<TestResult>(BootstrapTest.NoAutocorrelation([.. x]), BootstrapTest.NoAutocorrelation(x, 2, null, new()));

        AutocorrelationTestResult test = BootstrapTest.NoAutocorrelation(series: x, maxLag: 3, scheme: Scheme.Iid(), options: null);
        Expect.That(test is { Correlations.Count: 3, Lag: >= 1 and <= 3 });
        Expect.Agree(test.Cautions, test.Warnings);
    }

    private static void Warnings()
    {
        Expect.That(Kinds.Index().All(kind => (int)kind.Item == kind.Index));

        BootstrapResult result = BuiltIn.Mean.Bootstrap(Data.Passengers, Expect.Few);
        BlockLengthChoice choice = BlockLength.Default(BuiltIn.Mean, Data.Passengers);
        RobustRegression fit = MMRegression.Fit(Data.Temperature, Data.Light);
        StudyResult study = StudyCalls.Small.Run(new() { SeriesCount = 2 });
        Expect.Agree(result.Cautions, result.Warnings);
        Expect.Agree(choice.Cautions, choice.Warnings);
        Expect.Agree(fit.Cautions, fit.Warnings);
        Expect.Agree(study.Cautions, study.Warnings);

        // A run's warnings may change, and stored ones may not.
        ResultSummary stored = ResultSummary.FromJson(
            json: """
            {
              "format": "statgen-result", "version": 1, "kind": "test", "name": "A test", "method": "by hand", "level": 0.9,
              "seed": null, "pValue": 0.5, "outputs": [], "figures": {}, "notes": {},
              "warnings": [
                { "kind": "Gaps", "finding": "Rows are missing.", "advice": "Find them." },
                { "kind": "Shift", "finding": "The level moves.", "advice": null }
              ]
            }
            """
        );
        Warning warning = stored.Cautions[0];
        Expect.That(warning is { Kind: WarningKind.Gaps, Finding: "Rows are missing.", Advice: "Find them." });
        Expect.Alike(warning, warning with { }, stored.Cautions[1], (a, b) => [a == b, !(a != b), a.Equals(b), a.Equals((object)b)]);
        Expect.Same(warning.GetHashCode(), (warning with { }).GetHashCode());
        Expect.Texts(warning.Message, warning.ToString());
        Expect.Agree(stored.Cautions, stored.Warnings);
    }

    private static void Summaries()
    {
        BootstrapResult result = BuiltIn.Mean.Bootstrap(Data.Sunspots, Scheme.CircularBlock(7), Expect.Few);
        VectorBootstrapResult lags = BuiltIn.Correlogram(2).Bootstrap(Data.Sunspots, Expect.Few);
        UnitRootResult test = UnitRoot.Test(Data.Lake, 1, options: Expect.Few);
        StudyResult study = StudyCalls.Small.Run(new() { SeriesCount = 2 });
        Expect.Are<ResultSummary>(result.Summarize(), lags.Summarize(), study.Summarize(), study.Summarize(level: 0.9));
        Expect.Are<ResultSummary>(result.Summarize(0.9, default), lags.Summarize(level: 0.9, alternative: Alternative.Less));
        Expect.That(test.Summarize().PValue == test.PValue && SummaryExtensions.Summarize(test, 0.9).Notes["trend"] == "Constant");

        ResultSummary summary = result.Summarize(level: 0.9);
        ResultSummary read = ResultSummary.FromJson(summary.ToJson());
        Expect.That(read is { Kind: "bootstrap", Level: 0.9, Seed: 1, PValue: null } && read.Figures["blockLength"] == 7);
        Expect.Alike(summary, read, lags.Summarize(), (a, b) => [a.Equals(b), a.Equals((object)b)]);
        Expect.Same(summary.GetHashCode(), read.GetHashCode());

        OutputSummary output = read.Outputs[0];
        Expect.That((output.Estimate, output.StandardError, output.Bias) == (result.Estimate, result.StandardError, result.Bias));
        Expect.That(output.Interval == result.Interval(0.9) && output.FailedReplicates == 0);
        Expect.Alike(output, output with { }, lags.Summarize().Outputs[0], (a, b) => [a == b, !(a != b), a.Equals(b), a.Equals((object)b)]);
        Expect.Same(output.GetHashCode(), summary.Outputs[0].GetHashCode());
        Expect.Texts(read.Name, read.Method, read.ToString(), output.Name, output.IntervalMethod, output.ToString());
    }
}
