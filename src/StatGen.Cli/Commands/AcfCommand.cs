using System.CommandLine;
using StatGen.Robust;

namespace StatGen.Cli;

internal enum RobustKind
{
    FastRobust,
    MaGenton,
    Trimmed,
}

internal sealed class AcfCommand()
    : FileCommand(
        "acf",
        "Classical autocorrelations beside robust ones, with bootstrap intervals.",
        [Column, MaxLag, Kind, .. StatisticFlags.Robust, .. SchemeFlags.All, SchemeFlags.LongMemory]
    )
{
    private static readonly Option<int?> MaxLag = Flag.Whole(
        "--max-lag",
        "The last lag (20, or a quarter of the rows if that is less).",
        1,
        1000
    );
    private static readonly Option<RobustKind?> Kind = Flag.Choice<RobustKind>("--robust", "The robust estimator (fast-robust)");

    protected override Findings Analyse(Run run)
    {
        RobustKind kind = run.Arguments.Get(Kind) ?? RobustKind.FastRobust;
        Func<int, Statistic> robustAt = StatisticFlags.RobustAutocorrelation(kind, run.Arguments);
        run.Arguments.RefuseUnread(StatisticFlags.Robust, $"--robust {Words.Flag(kind)}");
        DataSet data = Read(run, SchemeFlags.NeedsOf(run.Arguments, countsLags: true), 1);
        Scheme scheme = SchemeFlags.Read(run.Arguments, data.Groups);
        int lags = run.Arguments.Get(MaxLag) ?? Math.Clamp(data.Rows / 4, 1, 20);
        if (data.Rows - lags < 3)
        {
            throw Failure.BadData($"The series has {data.Rows} values, and lag {lags} needs at least {lags + 3}.");
        }

        List<string> warnings = [];
        Correlations classical = Estimate("classical", BuiltIn.Autocorrelation, 0),
            robust = Estimate(
                kind == RobustKind.MaGenton ? "robust (Ma-Genton)" : $"robust ({Words.Spaced(kind.ToString())})",
                robustAt,
                1
            );
        string title = $"Autocorrelations of {data.Label(0)}";
        var findings = new Findings(title)
        {
            Meaning =
                $"{Clear("Classical", classical)} {Clear("Robust", robust)} Each interval is for its own lag, "
                + $"so one in {1 / (1 - Level(run)):0} may miss by chance.",
            Warnings = warnings,
            Settings =
            [
                new("robustEstimator", kind),
                new(
                    "sampleAutocorrelations",
                    data.HasGaps ? null : Autocorrelation.Sample(data.Columns[0].Values, lags)[1..],
                    IsShown: false
                ),
                Setting.OfScheme(scheme) with
                {
                    Text = $"{Setting.OfScheme(scheme).Text}, for each lag by itself",
                },
                new("level", Level(run), IsShown: false),
                new("replicates", Resampling(run).Replicates),
                new("seed", run.Options.Seed),
            ],
            Table = new Table(
                "lags",
                [TableColumn.Counts("lag", Enumerable.Range(1, lags)), .. Columns("classical", classical), .. Columns("robust", robust)]
            ),
            Charts = () => [Correlogram.Of(title, classical, robust, Level(run)), .. SeriesChart.OfEach(data.Observed)],
        };
        return About(data, findings);

        static string Clear(string name, Correlations each)
        {
            string[] clear =
            [
                .. each.Intervals.Index().Where(lag => lag.Item.Lower > 0 || lag.Item.Upper < 0).Select(lag => $"{lag.Index + 1}"),
            ];
            string where = clear.Length == 0 ? "no lag" : $"{(clear.Length == 1 ? "lag" : "lags")} {Words.List(clear, most: 12)}";
            return $"{name} autocorrelations differ clearly from 0 at {where}.";
        }

        TableColumn[] Columns(string key, Correlations each) =>
            [TableColumn.Numbers(key, each.Estimates), .. TableColumn.Ends(each.Intervals, Level(run), key)];

        Correlations Estimate(string name, Func<int, Statistic> statisticAt, int half)
        {
            var found = new Correlations(name, new double[lags], new Interval[lags]);
            List<(int Lag, WarningKind Kind, string Text)> doubts = [];
            for (int lag = 1; lag <= lags; lag++)
            {
                BootstrapResult result = statisticAt(lag)
                    .Bootstrap(data.Series, scheme, WithMemory(run) with { Progress = run.Job.Part((half * lags) + lag - 1, 2 * lags) });
                (found.Estimates[lag - 1], found.Intervals[lag - 1]) = (result.Estimate, result.Interval(Level(run)));
                doubts.AddRange(
                    result.Cautions.Select(warning => (lag, warning.Kind, run.Explain([warning], data, WarningWords.NameOf(result))[0]))
                );
            }

            warnings.AddRange(Merge(name, doubts));
            return found;
        }
    }

    /// <summary>Warnings of one kind are given once, in the words of the first lag.</summary>
    private static IEnumerable<string> Merge(string name, List<(int Lag, WarningKind Kind, string Text)> warnings) =>
        from warning in warnings
        group warning by warning.Kind into alike
        let first = alike.First()
        let others = alike.Select(other => other.Lag).Distinct().Skip(1).Select(lag => $"{lag}").ToArray()
        let noun = others.Length == 1 ? "lag" : "lags"
        let likewise = others.Length == 0 ? "" : $" Likewise at {noun} {Words.List(others)}."
        select $"Lag {first.Lag}, {name}: {first.Text}{likewise}";
}
