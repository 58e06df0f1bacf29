namespace StatGen;

/// <summary>The cases in which no method can cover, looked for in what governs each output.</summary>
internal sealed class OutputWarnings(Diagnosis diagnosis, ResamplePlan plan)
{
    private readonly ColumnWarnings _ofColumns = new(diagnosis, plan);

    private readonly OutputWarnings[] _ofStrata =
    [
        .. plan.Strata.Select(stratum => new OutputWarnings(diagnosis.Stratum(stratum.Windows), stratum.Plan)),
    ];

    public IEnumerable<Warning> For(int output)
    {
        BoundStatistic statistic = diagnosis.Statistic;
        Phrase name = $"{new OutputMention(statistic.Names[output])}";
        SeriesProfile? influence = diagnosis.Output(output, plan);
        Warning[] ofValues = [.. DataWarnings.OfDominance(statistic, output), .. TailWarnings.For(name, diagnosis, plan, output)];
        if (plan.Repeats is not null)
        {
            return [.. ofValues, .. _ofColumns.For(output, influence)];
        }

        // Rows that stand group after group have no order in time, except within a stratum.
        IEnumerable<Warning> inTime = plan.IsInTimeOrder
            ? InTimeOrder(name, output, influence)
            : Stratum
                .Summarize(plan.Strata, _ofStrata.Select(own => own.For(output)))
                .ExceptBy(ofValues.Select(warning => warning.Kind), warning => warning.Kind);
        return [.. ofValues, .. inTime];
    }

    /// <summary>
    /// A warm-up or a trend would also pass for a shift, and a shift of the output says more than one of a column's spread.
    /// </summary>
    private IEnumerable<Warning> InTimeOrder(Phrase name, int output, SeriesProfile? influence)
    {
        BoundStatistic statistic = diagnosis.Statistic;
        Warning[] ofColumns = [.. _ofColumns.For(output, influence)];
        SeriesProfile[] governing = influence is null ? diagnosis.Columns(plan.Period) : [influence];
        Warning[] shifts = ofColumns.Any(warning => warning.Kind == WarningKind.WarmUp)
            ? []
            : [.. governing.SelectMany(series => DriftWarnings.For(name, series, statistic.Windows.RowOf)).Take(1)];
        return
        [
            .. ofColumns.Where(warning => shifts.Length == 0 || warning.Kind != WarningKind.Shift),
            .. shifts,
            .. DataWarnings.OfIgnoredDependence(plan, () =>
                statistic.HasInfluence(output) ? [statistic.Influence[output]] : statistic.DependenceSeries()
            ),
        ];
    }

    /// <summary>
    /// The spread of a longer or shorter resample is scaled to the data's size, which suits only what settles as a series grows.
    /// </summary>
    public static IEnumerable<Warning> OfRescaling(ResamplingDistribution distribution, BoundStatistic statistic, int size)
    {
        int n = statistic.Windows.Count;
        if (size == n || distribution.Set.Count == 0)
        {
            yield break;
        }

        bool isOffCentre =
            distribution.Estimate < distribution.Set.Quantile(0.25) || distribution.Estimate > distribution.Set.Quantile(0.75);
        if ((isOffCentre && !distribution.Set.AreAllEqual) || statistic.Smoothness == Smoothness.Opaque)
        {
            yield return new(
                WarningKind.Rescaled,
                $"The resamples have {size} windows and the data {n}, so the standard error, the quantiles and the intervals were "
                    + $"rescaled to the data's size. They do not describe {distribution.Mention} over a horizon of {size}.",
                Remedy.InCode("For a horizon, take the paths from Scheme.Draw, or read Replicates. Neither is rescaled.")
            );
        }
    }
}
