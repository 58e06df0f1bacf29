using System.CommandLine;
using StatGen.Hypotheses;

namespace StatGen.Cli;

internal enum TestKind
{
    UnitRoot,
    Cointegration,
    Autocorrelation,
    Value,
    Break,
    Trend,
}

internal sealed partial class TestCommand()
    : FileCommand(
        "test",
        "Does a series break, trend or wander? Is it autocorrelated, or tied to others? Does a statistic differ from a value?",
        [Column, Kind, .. Settings]
    )
{
    private static readonly Option<TestKind?> Kind = Flag.Choice<TestKind>(
        "--for",
        "What to test for (unit-root; cointegration with several columns)"
    );
    private static readonly Option<int?> Lags = Flag.Whole(
        "--lags",
        "The lagged changes in a test for a unit root or cointegration. Left out, they are chosen.",
        0
    );
    private static readonly Option<Trend?> FixedTerms = Flag.Choice<Trend>("--trend", "What those two tests allow for (constant)");
    private static readonly Option<bool> StopEarly = Flag.Switch(
        "--stop-early",
        "In those two tests: draw only as many of the --replicates as settle the verdict at --level."
    );
    private static readonly Option<int?> MaxLag = Flag.Whole("--max-lag", "For autocorrelation: the last lag (10).", 1, 1000);
    private static readonly Option<double?> Value = Flag.Real(
        "--value",
        "For a value: what the statistic is held against (0).",
        "a number",
        _ => true
    );
    private static readonly Option<Alternative?> Side = Flag.Choice<Alternative>(
        "--alternative",
        "For a value: what you want to show of the statistic (two-sided)"
    );

    private static readonly Option<string[]> Predictors = Flag.Names(
        "--predictors",
        "For a break: regress --column on these columns by least squares, and test the coefficients.",
        "-x"
    );

    private static Option[] Settings =>
        [Lags, FixedTerms, StopEarly, MaxLag, Value, Side, Predictors, .. StatisticFlags.All, .. SchemeFlags.All, SchemeFlags.LongMemory];

    protected override Findings Analyse(Run run)
    {
        TestKind? asked = run.Arguments.Get(Kind);
        if (asked is TestKind.Break or TestKind.Trend)
        {
            return asked == TestKind.Break ? OfBreak(run) : OfTrend(run);
        }

        (TestKind kind, DataSet data, string title, Func<TestResult> test) = asked switch
        {
            TestKind.Autocorrelation => OfAutocorrelation(run),
            TestKind.Value => OfValue(run),
            _ => OfRoot(run, asked),
        };
        run.Arguments.RefuseUnread(Settings, $"--for {Words.Flag(kind)}");

        TestResult result = test();
        Findings findings = TestFindings.Of(result, new Subject(Level(run), data.Observed, title));
        Func<Mention, object>? rename = result is ValueTestResult { Bootstrap: { } tested } ? WarningWords.NameOf(tested) : null;
        return Conclude(run, kind, data, (result, findings), rename);
    }

    private static Findings Conclude(Run run, TestKind kind, DataSet data, (TestResult, Findings) outcome, Func<Mention, object>? rename)
    {
        (TestResult result, Findings findings) = outcome;
        return About(
            data,
            findings with
            {
                Settings = [new("test", kind, IsShown: false), new("level", Level(run), IsShown: false), .. findings.Settings],
                Warnings = run.Explain(result.Cautions, data, rename),
                Notes = run.Explain(result.Notes, data, rename),
            }
        );
    }

    private Plan OfRoot(Run run, TestKind? asked)
    {
        var needs = new Needs(RowOrder.Counted);
        DataSet data = asked == TestKind.UnitRoot ? Read(run, needs, 1) : ReadSeveral(run, needs, asked is null ? 1 : 2);
        int? lags = run.Arguments.Get(Lags);
        Trend trend = run.Arguments.Get(FixedTerms) ?? Trend.Constant;
        ResamplingOptions options = Resampling(run) with { DecideAt = run.Arguments.Get(StopEarly) ? 1 - Level(run) : null };
        if (data.Columns.Length == 1)
        {
            return new(TestKind.UnitRoot, data, $"Test for a unit root in {data.Label(0)}", () =>
                UnitRoot.Test(data.Series, lags, trend, options)
            );
        }

        int[] others = [.. Enumerable.Range(1, data.Columns.Length - 1)];
        string title = $"Test for cointegration of {data.Label(0)} with {data.Label(others)}";
        return new(TestKind.Cointegration, data, title, () =>
            Cointegration.Test(data.SeriesOf(0), data.SeriesOf(others), lags, trend, options)
        );
    }

    private Plan OfAutocorrelation(Run run)
    {
        DataSet data = Read(run, new Needs(RowOrder.Counted), 1);
        int maxLag = run.Arguments.Get(MaxLag) ?? 10;
        string title = $"Test for autocorrelation in {data.Label(0)}, up to lag {maxLag}";
        return new(TestKind.Autocorrelation, data, title, () =>
            BootstrapTest.NoAutocorrelation(data.Series, maxLag, options: Resampling(run))
        );
    }

    private Plan OfValue(Run run)
    {
        if (StatisticFlags.Read(run.Arguments) is not [var chosen])
        {
            throw Failure.BadUsage("--for value tests one --statistic at a time.");
        }

        Statistic statistic = chosen.Statistic;
        Needs needs = SchemeFlags.NeedsOf(run.Arguments, countsLags: statistic.Dimension > 1);
        DataSet data = Read(run, needs with { Rate = StatisticFlags.RateColumn(run.Arguments) }, statistic.Columns);
        int[] columns = [.. Enumerable.Range(0, statistic.Columns)];
        Scheme scheme = SchemeFlags.Read(run.Arguments, data.Groups);
        double value = run.Arguments.Get(Value) ?? 0;
        Alternative side = run.Arguments.Get(Side) ?? Alternative.TwoSided;
        string title = $"Test of the {chosen.NameOn(data, columns)}";
        ResamplingOptions options = WithMemory(run);
        return new(TestKind.Value, data, title, () =>
            BootstrapTest.Value(statistic, chosen.SeriesOf(data, columns), value, side, scheme, options)
        );
    }

    /// <summary>A test whose flags have all been read, so that one of no use is refused before the work.</summary>
    private sealed record Plan(TestKind Kind, DataSet Data, string Title, Func<TestResult> Test);
}
