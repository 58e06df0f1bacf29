using StatGen.Hypotheses;
using StatGen.Models;

namespace StatGen.Cli;

/// <summary>The tests for a break and for a trend.</summary>
internal sealed partial class TestCommand
{
    /// <summary>With --period alone, the blocks are seasonal.</summary>
    private static Scheme SchemeOfBreak(Arguments arguments, DataSet data)
    {
        int period = arguments.Get(SchemeFlags.Period) ?? 1;
        Scheme scheme = SchemeFlags.Read(arguments, data.Groups);
        if (scheme.Season == period)
        {
            return scheme;
        }

        return scheme.Equals(Scheme.CircularBlock())
            ? Scheme.SeasonalBlock(period)
            : throw Failure.BadUsage("In a test for a break, --period goes alone or with --scheme seasonal.");
    }

    /// <summary>Groups are refused before the file is read, since reading it by groups would hide the cause.</summary>
    private static Needs NeedsOfChange(Arguments arguments, TestKind kind, bool countsRows)
    {
        Needs needs = SchemeFlags.NeedsOf(arguments, countsRows || arguments.Get(SchemeFlags.Period) > 1);
        return needs.Cluster is null
            ? needs with
            {
                Order = needs.Order == RowOrder.Ignored ? RowOrder.Kept : needs.Order,
            }
            : throw Failure.BadUsage($"--for {Words.Flag(kind)} needs one series in time order. Choose one group with --where.");
    }

    private static Findings ConcludeBreak(Run run, DataSet data, BreakTestResult result, string title, string name)
    {
        var subject = new Subject(Level(run), data.Observed, $"Test for a break in {title}");
        Findings findings = ChangeFindings.Of(result, subject, name, data.Place);
        return Conclude(run, TestKind.Break, data, (result, findings), mention => mention is OutputMention ? $"the {name}" : mention);
    }

    private Findings OfTrend(Run run)
    {
        DataSet data = Read(run, NeedsOfChange(run.Arguments, TestKind.Trend, countsRows: true), 1);
        int period = run.Arguments.Get(SchemeFlags.Period) ?? 1;
        (Scheme scheme, ResamplingOptions options) = (SchemeFlags.Read(run.Arguments, data.Groups), WithMemory(run));
        run.Arguments.RefuseUnread(Settings, "--for trend");

        TrendTestResult result = BootstrapTest.NoTrend(data.Series, period, scheme, options);
        Findings findings = TestFindings.Of(result, new Subject(Level(run), data.Observed, $"Test for a trend in {data.Label(0)}"));
        return Conclude(run, TestKind.Trend, data, (result, findings), rename: null);
    }

    private Findings OfBreak(Run run)
    {
        if (run.Arguments.Get(Predictors) is { Length: > 0 } predictors)
        {
            return OfBreakInCoefficients(run, predictors);
        }

        if (StatisticFlags.Read(run.Arguments) is not [var chosen])
        {
            throw Failure.BadUsage("--for break tests one --statistic at a time.");
        }

        Statistic statistic = chosen.Statistic;
        DataSet data = Read(run, NeedsOfChange(run.Arguments, TestKind.Break, countsRows: statistic.Dimension > 1), statistic.Columns);
        (Scheme scheme, ResamplingOptions options) = (SchemeOfBreak(run.Arguments, data), WithMemory(run));
        run.Arguments.RefuseUnread(Settings, "--for break");

        BreakTestResult result = BootstrapTest.NoBreak(statistic, data.Series, scheme, options);
        string name = chosen.NameOn(data, [.. Enumerable.Range(0, statistic.Columns)]);
        return ConcludeBreak(run, data, result, $"the {name}", name);
    }

    private Findings OfBreakInCoefficients(Run run, string[] predictors)
    {
        string[] response = run.Arguments.Get(Column) is { Length: > 0 } given
            ? given
            : throw Failure.BadUsage("--predictors needs --column, the column that they explain.");
        Needs needs = NeedsOfChange(run.Arguments, TestKind.Break, countsRows: false) with { TakesGaps = false };
        DataSet data = Read(run, needs, [.. response, .. predictors], columns =>
        {
            int[] chosen = [.. columns.Choose(response, 1), .. columns.Find(predictors)];
            return chosen.Distinct().Count() == chosen.Length
                ? chosen
                : throw Failure.BadUsage("--column cannot be among the --predictors that explain it.");
        });
        var request = new RegressionRequest(data, HasIntercept: true, SchemeOfBreak(run.Arguments, data), WithMemory(run));
        run.Arguments.RefuseUnread(Settings, "--for break with --predictors");

        OlsRegression fit = request.FitLeastSquares();
        BreakTestResult result = BootstrapTest.NoBreak(fit, scheme: request.Scheme, options: request.Options);
        int place = fit.Names.ToList().IndexOf(result.Output);
        string title = $"the regression of {data.Label(0)} on {data.Label(Enumerable.Range(1, data.Columns.Length - 1))}";
        return ConcludeBreak(run, data, result, title, place == 0 ? "intercept" : $"slope on {data.Label(place)}");
    }
}
