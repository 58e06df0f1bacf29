using StatGen.Robust;

namespace StatGen.Reports;

/// <summary>What a robust covariance says without a bootstrap: its correlations, and which rows lie far out.</summary>
internal static class CovarianceFindings
{
    private const int MostOutliersShown = 10;

    public static Findings Of(RobustCovariance fit, string[] names, Subject subject)
    {
        if (subject.Columns is [var column, ..] && column.Values.Length != fit.Distances.Count)
        {
            throw Guard.Error("options", $"Series has {column.Values.Length} rows, but the fit was made on {fit.Distances.Count}.");
        }

        string title = subject.Title ?? "Robust covariance";
        Timeline? time = subject.Columns is [var first, ..] ? first.Time : null;
        Timeline axis = time ?? new("row, counted from 0", [.. fit.Distances.Select((_, row) => (double)row)], TimeGrain.Number);
        Func<int, string> place = row => time?.Label(time.Times[row]) ?? $"row {row}";
        return new(title)
        {
            Meaning = $"These are the correlations of the usual rows. {Outlying(fit)}",
            Table = new Table(
                "correlations",
                [
                    .. PairColumns(fit, names),
                    TableColumn.Numbers("correlation", [.. fit.Pairs.Select(pair => fit.Correlation[pair.First, pair.Second])]),
                ]
            ),
            Sections = [Locations(fit, names), Outliers(fit, rows => [TableColumn.Names("row", rows.Select(place))])],
            Settings = [new("method", fit.Method), new("rows", fit.Distances.Count), new("seed", fit.Seed)],
            Charts = () => SeriesChart.OfEach(subject.Columns).Prepend(DistanceChart.Of(title, fit, axis, place)),
            Warnings = fit.Warnings,
        };
    }

    public static string Outlying(RobustCovariance fit)
    {
        int unweighted = fit.Weights.Count(weight => weight == 0);
        string outlying =
            fit.Outliers.Count == 0
                ? "No row lies further out than normal data would."
                : $"Of the {fit.Distances.Count:N0} rows, {fit.Outliers.Count:N0} {(fit.Outliers.Count == 1 ? "lies" : "lie")} further out "
                    + "than normal data would.";
        return unweighted > fit.Outliers.Count ? $"{outlying} The fit gives no weight to {unweighted:N0} of the rows." : outlying;
    }

    public static TableColumn[] PairColumns(RobustCovariance fit, string[] names) =>
        [
            TableColumn.Names("first", fit.Pairs.Select(pair => names[pair.First])),
            TableColumn.Names("second", fit.Pairs.Select(pair => names[pair.Second])),
        ];

    /// <summary>The outlying rows, the farthest first.</summary>
    /// <param name="fit">The fit.</param>
    /// <param name="identify">Makes the columns that say which these rows are.</param>
    public static Section Outliers(RobustCovariance fit, Func<int[], TableColumn[]> identify)
    {
        int[] rows = [.. fit.Outliers.OrderByDescending(row => fit.Distances[row])];
        TableColumn[] columns =
        [
            .. identify(rows),
            TableColumn.Numbers("distance", [.. rows.Select(row => fit.Distances[row])]),
            TableColumn.Numbers("weight", [.. rows.Select(row => fit.Weights[row])]) with
            {
                Texts = [.. rows.Select(row => $"{fit.Weights[row]:0.00}")],
            },
        ];
        string heading = rows.Length > MostOutliersShown ? $"The {MostOutliersShown} farthest of the outlying rows" : "The outlying rows";
        return new(heading, new Table("outliers", columns), MostOutliersShown);
    }

    private static Section Locations(RobustCovariance fit, string[] names)
    {
        double[] deviations = [.. names.Select((_, column) => fit.Deviation(column))];
        TableColumn[] columns =
        [
            TableColumn.Names("column", names),
            TableColumn.Numbers("location", [.. fit.Location], [.. deviations.Select(deviation => deviation / 10)]),
            TableColumn.Numbers("standardDeviation", deviations),
        ];
        return new("The columns", new Table("locations", columns));
    }
}
