namespace StatGen.Reports;

/// <summary>What one estimate or several say.</summary>
internal static class EstimateFindings
{
    private const int MostHistograms = 8;

    public static Findings Of(Estimated estimate, Subject subject)
    {
        string title = subject.Title ?? Words.Capital(estimate.Name);
        return new(title)
        {
            Meaning = Meaning(estimate),
            Table = new Table(null, [.. Columns([estimate]), .. Adjustments([estimate])]),
            Settings = Settings([estimate]),
            Charts = () => SeriesChart.OfEach(subject.Columns).Prepend(HistogramChart.Of(title, estimate)),
            Warnings = Estimated.WarningsOf([estimate]),
            Notes = Estimated.NotesOf([estimate]),
        };
    }

    public static Findings Of(IReadOnlyList<Estimated> estimates, Subject subject, bool haveOwnUnits = false)
    {
        string title = subject.Title ?? $"Estimates of {Words.List(estimates.Select(each => each.Name), most: 4)}";
        return new(title)
        {
            Meaning = estimates is [var only] ? Meaning(only) : Meaning(estimates),
            Table = new Table(
                "estimates",
                [TableColumn.Names("name", estimates.Select(each => each.Name)), .. Columns(estimates), .. Adjustments(estimates)]
            ),
            Settings = Settings(estimates),
            Charts = () =>
                Histograms(estimates)
                    .Prepend(haveOwnUnits ? TableChart.Of(title, estimates) : IntervalChart.Of(title, estimates))
                    .Concat(SeriesChart.OfEach(subject.Columns)),
            Warnings = Estimated.WarningsOf(estimates),
            Notes = Estimated.NotesOf(estimates),
        };
    }

    public static IEnumerable<Chart> Histograms(IEnumerable<Estimated> estimates) =>
        estimates.Take(MostHistograms).Select(each => HistogramChart.Of(Words.Capital(each.Name), each));

    public static TableColumn[] Columns(IReadOnlyList<Estimated> estimates)
    {
        double[] errors = [.. estimates.Select(each => each.ShownError)];
        return
        [
            TableColumn.Numbers("estimate", [.. estimates.Select(each => each.Value)], errors),
            TableColumn.Numbers("standardError", [.. estimates.Select(each => each.StandardError)]) with
            {
                Heading = estimates.All(each => each.ShownError.Equals(each.StandardError)) ? "standard error" : "adjusted error",
                Texts = Rounded.Of(errors, null),
            },
            TableColumn.Numbers("bias", [.. estimates.Select(each => each.Bias)]) with
            {
                Texts = Rounded.Of([.. estimates.Select(ShownBias)], null),
            },
            .. TableColumn.Ends([.. estimates.Select(each => each.Interval)], estimates[0].Level),
        ];
    }

    /// <summary>For a bootstrap, three more columns. They go last, so that those before them keep their places in CSV.</summary>
    public static TableColumn[] Adjustments(IReadOnlyList<Estimated> estimates)
    {
        (double Factor, BootstrapResult Result)[] results =
        [
            .. estimates.Where(each => each.Result is BootstrapResult).Select(each => (each.Factor, (BootstrapResult)each.Result)),
        ];
        double[] sizes = [.. results.Select(each => each.Result.EffectiveSize)];
        return results.Length == 0
            ? []
            :
            [
                TableColumn.Numbers(
                    "adjustedStandardError",
                    [.. results.Select(each => each.Factor * each.Result.AdjustedStandardError)]
                ) with
                {
                    IsShown = false,
                },
                TableColumn.Numbers("effectiveSize", sizes) with
                {
                    IsShown = sizes.All(double.IsFinite),
                    Texts = [.. sizes.Select(size => Invariant.Text($"{size:0}"))],
                },
                TableColumn.Numbers("memory", [.. results.Select(each => each.Result.Memory)]) with
                {
                    IsShown = false,
                },
            ];
    }

    /// <summary>Which of some intervals lie wholly on one side of 0.</summary>
    public static string Signs(IReadOnlyList<Estimated> estimates)
    {
        string[] clauses =
        [
            .. Clause(each => each.Interval.Lower > 0, "lies above 0"),
            .. Clause(each => each.Interval.Upper < 0, "lies below 0"),
            .. Clause(each => each.Interval.Contains(0), "includes 0, so that the sign is in doubt,"),
        ];
        return clauses.Length == 0
            ? "No interval could be computed."
            : $"The {Words.Percent(estimates[0].Level)} interval {string.Join("; it ", clauses).TrimEnd('.')}.";

        IEnumerable<string> Clause(Func<Estimated, bool> holds, string words) =>
            estimates.Any(holds)
                ? [$"{words} for {Words.List(estimates.Where(holds).Select(each => Words.Shorten(each.Name, 60)), most: 6)}"]
                : [];
    }

    /// <summary>A bias that is rounding alone would show as 7e-14.</summary>
    private static double ShownBias(Estimated estimate) => Math.Abs(estimate.Bias) < 1e-9 * estimate.StandardError ? 0 : estimate.Bias;

    private static string Meaning(IReadOnlyList<Estimated> estimates) =>
        $"Each interval holds its own true value with {Words.Percent(estimates[0].Level)} confidence. {Signs(estimates)}";

    private static string Meaning(Estimated estimate)
    {
        if (!double.IsFinite(estimate.Value))
        {
            return $"The {estimate.Name} cannot be computed on this data.";
        }

        string value = Rounded.Of(estimate.Value, estimate.ShownError);
        string level = Words.Percent(estimate.Level);
        string range = Rounded.Range(estimate.Interval, "and");
        if (estimate.Result is ForecastStep)
        {
            return $"The forecast for {estimate.Name} is {value}. With a chance of {level}, the value will lie between {range}.";
        }

        string found = $"The estimated {estimate.Name} is {value}.";
        if (double.IsNaN(estimate.Interval.Width))
        {
            return $"{found} No interval could be computed.";
        }

        string doubt = estimate.Interval is { Lower: < 0, Upper: > 0 } ? ", so it may be above or below 0" : "";
        return $"{found} With {level} confidence, the true value lies between {range}{doubt}.";
    }

    private static Setting[] Settings(IReadOnlyList<Estimated> estimates)
    {
        int failed = estimates.Max(each => each.Result.FailedReplicates);
        return
        [
            new("method", CodeWords.Method(estimates[0].Result.Method)),
            new("interval", Words.List(estimates.Select(each => each.MethodName).Distinct(), "or")),
            new("failedReplicates", failed, IsShown: failed > 0),
        ];
    }
}
