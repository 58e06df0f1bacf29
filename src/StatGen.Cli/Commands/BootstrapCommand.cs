using System.CommandLine;

namespace StatGen.Cli;

internal sealed class BootstrapCommand()
    : FileCommand(
        "bootstrap",
        "The standard error and confidence interval of a statistic.",
        [Column, .. StatisticFlags.All, .. SchemeFlags.All, Method, ResampleSize, Precision]
    )
{
    private static readonly Option<IntervalMethod?> Method = Flag.Choice<IntervalMethod>(
        "--interval",
        "The kind of interval, if not the one that suits the statistic"
    );
    private static readonly Option<int?> ResampleSize = Flag.Whole(
        "--resample-size",
        "The size of a resample, for the m-out-of-n bootstrap.",
        1,
        Limits.MaxRows
    );
    private static readonly Option<double?> Precision = Flag.Real(
        "--precision",
        "Go on until Monte Carlo error is below this share, such as 0.01.",
        "between 0 and 1",
        share => share is > 0 and < 1
    );

    protected override Findings Analyse(Run run)
    {
        Statistic statistic = StatisticFlags.Read(run.Arguments);
        Scheme scheme = SchemeFlags.Read(run.Arguments);
        DataSet data = Read(run, SchemeFlags.NeedsOf(run.Arguments, countsLags: statistic.Dimension > 1), statistic.Columns);
        ResamplingOptions options = Resampling(run) with
        {
            ResampleSize = run.Arguments.Get(ResampleSize),
            Precision = run.Arguments.Get(Precision),
        };

        BootstrapResult result = statistic.Bootstrap(data.Series, scheme, options);
        IntervalMethod method = run.Arguments.Get(Method) ?? result.DefaultIntervalMethod;
        string name = $"{CodeWords.Statistic(statistic.Name)} of {data.Label(Enumerable.Range(0, data.Columns.Length))}";
        Findings findings = EstimateFindings.Of(
            new Estimated(name, result, Level(run), method),
            new Subject(Level(run), data.Observed)
        ) with
        {
            Settings =
            [
                new("statistic", statistic.Name, IsShown: false),
                .. Setting.OfBootstrap(result, Level(run), method),
                new("resampleSize", options.ResampleSize),
                new("precision", options.Precision),
                new("failedReplicates", result.FailedReplicates, IsShown: result.FailedReplicates > 0),
            ],
            Warnings = [.. statistic == BuiltIn.MaxDrawdown ? DoubtsOfReturns(data) : [], .. result.Cautions.Select(InFlags)],
        };
        return About(data, findings);
    }

    private static string[] DoubtsOfReturns(DataSet data) =>
        data.Columns[0].Values.Where(double.IsFinite).Min() switch
        {
            > 0 => ["A drawdown is taken of returns, and these values are all positive. If they are prices, add --transform returns."],
            < -1 and var least =>
            [
                $"A drawdown takes returns as fractions, such as -0.02 or -2%, and {least} is a loss of more than everything. "
                    + $"They may be percentages without their sign.",
            ],
            _ => [],
        };
}
