using StatGen.Robust;

namespace StatGen.Cli;

/// <summary>The classical and the robust correlations of a file's columns, with its outlying rows and its principal components.</summary>
internal sealed record CorrelationFindings(
    DataSet Data,
    RobustCovariance Fit,
    VectorBootstrapResult Classical,
    VectorBootstrapResult Robust,
    PrincipalComponentsResult Parts,
    double Level
)
{
    private string[] Names => [.. Data.Columns.Select(column => column.Name)];

    public Findings Describe(Run run)
    {
        (Estimated[] classical, Estimated[] robust) = (Estimates(Classical), Estimates(Robust.Skip(Data.Columns.Length)));
        var components = new ComponentFindings(Parts, Names, Level);
        string title = $"Correlations of {Data.Label(Enumerable.Range(0, Data.Columns.Length))}";

        // What the robust correlations have said of the data is not said again.
        Warning[] ofRobust = Estimated.RemarksOf(robust);
        (Warning[] Remarks, Func<Mention, object> Rename)[] all =
        [
            (ofRobust, mention => Rename(mention, "robust", robust)),
            ([.. Estimated.RemarksOf(classical).Where(IsNew).Select(OfClassical)], mention => Rename(mention, "classical", classical)),
            ([.. components.Remarks.Where(IsNew)], components.Rename),
        ];
        return new(title)
        {
            Meaning = $"{Contrast(classical, robust)} {CovarianceFindings.Outlying(Fit)} {components.Meaning}",
            Table = new Table(
                "correlations",
                [
                    .. CovarianceFindings.PairColumns(Fit, Names),
                    .. TableColumn.WithEnds("classical", classical),
                    .. TableColumn.WithEnds("robust", robust),
                ]
            ),
            Sections = [CovarianceFindings.Outliers(Fit, Identify), components.Components, components.Loadings],
            Settings =
            [
                new("robustEstimator", Fit.Method),
                new("locations", Fit.Location.ToArray(), IsShown: false),
                new("outlierDistance", Fit.OutlierDistance),
                .. Setting.OfBootstrap(Robust[0], Level, Robust[0].DefaultIntervalMethod),
            ],
            Charts = () =>
                [
                    PairChart.Of(title, classical, robust),
                    DistanceChart.Of("How far each row lies from the others", Fit, Data.Axis, Data.Place),
                    .. components.Charts("Robust principal components"),
                ],
            Warnings = [.. all.SelectMany(each => run.Explain(each.Remarks.Cautions(), Data, each.Rename))],
            Notes = [.. all.SelectMany(each => run.Explain(each.Remarks.Notes(), Data, each.Rename))],
        };

        bool IsNew(Warning remark) => !ofRobust.Any(known => (known.Kind, known.IsNote) == (remark.Kind, remark.IsNote));

        static Warning OfClassical(Warning remark) => remark.Output is null ? remark.About($"For the classical correlations") : remark;
    }

    private static object Rename(Mention mention, string kind, Estimated[] pairs) =>
        mention is OutputMention output && Array.Find(pairs, pair => pair.Result.Name == output.Name) is { } named
            ? $"the {kind} correlation of {named.Name}"
            : mention;

    private static string Contrast(Estimated[] classical, Estimated[] robust)
    {
        (Estimated Classical, Estimated Robust)[] apart =
        [
            .. classical.Zip(robust).Where(pair => !pair.Second.Interval.Contains(pair.First.Value)),
        ];
        if (apart.Length == 0)
        {
            return "Every classical correlation lies within the interval of the robust one.";
        }

        (Estimated plain, Estimated resistant) = apart.MaxBy(pair => Math.Abs(pair.Classical.Value - pair.Robust.Value));
        string where = apart.Length == 1 ? "" : $" for {apart.Length} of the {robust.Length} pairs, and most";
        return $"The classical correlation lies outside the interval of the robust one{where} for {plain.Name}: it is "
            + $"{Rounded.Of(plain.Value, plain.ShownError)} over all rows, "
            + $"and {Rounded.Of(resistant.Value, resistant.ShownError)} over the usual ones.";
    }

    private Estimated[] Estimates(IEnumerable<BootstrapResult> results)
    {
        string[] names = [.. Names.Select(name => Words.Shorten(name, 60))];
        return
        [
            .. Fit.Pairs.Zip(results, (pair, result) => new Estimated($"{names[pair.First]} with {names[pair.Second]}", result, Level)),
        ];
    }

    private TableColumn[] Identify(int[] rows)
    {
        TableColumn lines = TableColumn.Counts("line", rows.Select(row => Data.Lines[row])) with { Heading = Data.LineWord };
        return Data.Time is { IsDates: true } time
            ? [TableColumn.Dates([.. rows.Select(row => time.Label(time.Times[row]))]), lines]
            : [lines];
    }
}
