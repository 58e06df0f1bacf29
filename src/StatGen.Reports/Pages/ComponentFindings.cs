using StatGen.Robust;

namespace StatGen.Reports;

/// <summary>What principal components say. People count them from 1.</summary>
internal sealed class ComponentFindings
{
    /// <summary>Loadings are given for so many components. Each has an interval for every column.</summary>
    private const int MostWithLoadings = 3;

    private static readonly WarningKind[] OfClose =
    [
        WarningKind.CloseComponents,
        WarningKind.LargeBias,
        WarningKind.TooFewReplicates,
        WarningKind.UnreliableGradient,
    ];

    private readonly PrincipalComponentsResult _parts;
    private readonly string[] _names;
    private readonly double _level;
    private readonly Estimated[] _variances;
    private readonly Estimated[] _shares;
    private readonly Estimated[][] _loadings;

    public ComponentFindings(PrincipalComponentsResult parts, string[] names, double level)
    {
        (_parts, _names, _level) = (parts, names, level);
        _variances = [.. parts.Variances.Select((result, j) => new Estimated($"component {j + 1}", result, level))];
        _shares = [.. parts.Shares.Select((result, j) => new Estimated($"component {j + 1}", result, level))];
        _loadings =
        [
            .. parts
                .Loadings.Take(MostWithLoadings)
                .Select(each => each.Zip(names, (result, name) => new Estimated(name, result, level)).ToArray()),
        ];
    }

    public string Meaning
    {
        get
        {
            Estimated first = _shares[0];
            return $"The first principal component holds {100 * first.Value:0.0}% of the variance "
                + $"({Words.Percent(_level)} interval {100 * first.Interval.Lower:0.0}% to {100 * first.Interval.Upper:0.0}%).";
        }
    }

    public Section Components =>
        new(
            "Principal components",
            new Table(
                "components",
                [
                    TableColumn.Counts("component", Enumerable.Range(1, _shares.Length)),
                    .. TableColumn.WithEnds("variance", _variances),
                    .. TableColumn.WithEnds("share", _shares),
                ]
            )
        );

    public Section Loadings =>
        new(
            $"Loadings of the first {_loadings.Length} components",
            new Table(
                "loadings",
                [
                    TableColumn.Counts("component", _loadings.SelectMany((each, j) => each.Select(_ => j + 1))),
                    TableColumn.Names("column", _loadings.SelectMany(_ => _names)),
                    .. TableColumn.WithEnds("loading", [.. _loadings.SelectMany(each => each)]),
                ]
            )
        );

    /// <summary>The warnings and notes. That of close components says itself which outputs it is about.</summary>
    public Warning[] Remarks
    {
        get
        {
            Estimated[] all = [.. _variances, .. _shares, .. _loadings.SelectMany(each => each)];
            return
            [
                .. all.SelectMany(each => each.Remarks.Where(IsOfClose)).Take(1),
                .. WarningList.Merged(all.Select(each => (each.Result.Name, OtherRemarks(each)))),
            ];
        }
    }

    public Findings Of(Subject subject)
    {
        string title = subject.Title ?? "Robust principal components";
        Warning[] remarks = [.. Remarks.Select(remark => remark.Reworded(remark.Phrase.With<Mention>(Rename)))];
        return new(title)
        {
            Meaning = Meaning,
            Table = Components.Table,
            Sections = [Loadings],
            Settings = Setting.OfBootstrap(_parts[0], _level, _parts[0].DefaultIntervalMethod),
            Charts = () => Charts(title).Concat(SeriesChart.OfEach(subject.Columns)),
            Warnings = Warning.Texts(remarks.Cautions()),
            Notes = Warning.Texts(remarks.Notes()),
        };
    }

    public IEnumerable<Chart> Charts(string title) =>
        _loadings
            .Select((each, j) => IntervalChart.Of($"Loadings of component {j + 1}", each, "loading"))
            .Prepend(IntervalChart.Of(title, _shares, "share of the variance"));

    /// <summary>Puts an output, or some components, in the words of the tables.</summary>
    public object Rename(Mention mention) =>
        mention switch
        {
            ComponentsMention components => components.CountedFrom(1),
            OutputMention output => Math.DivRem(_parts.Names.ToList().IndexOf(output.Name), _names.Length) switch
            {
                (0, var j) => $"the variance of component {j + 1}",
                (1, var j) => $"the share of component {j + 1}",
                var (row, column) => $"the loading of {_names[column]} in component {row - 1}",
            },
            _ => mention,
        };

    private static bool IsOfClose(Warning warning) => warning.Kind == WarningKind.CloseComponents;

    /// <summary>Close components have odd replicates, which would only say the same again.</summary>
    private static IReadOnlyList<Warning> OtherRemarks(Estimated output) =>
        output.Remarks.Any(IsOfClose) ? [.. output.Remarks.Where(remark => !OfClose.Contains(remark.Kind))] : output.Remarks;
}
