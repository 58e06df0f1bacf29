namespace StatGen;

/// <summary>The cases in which no method can cover, looked for in what governs each output.</summary>
internal sealed class OutputWarnings(Diagnosis diagnosis, ResamplePlan plan)
{
    private readonly Lazy<Warning[]> _ofSpread = new(() =>
        [.. diagnosis.Columns(plan.Period).SelectMany(column => DriftWarnings.OfSpread(column, diagnosis.Statistic.Windows.RowOf)).Take(1)]
    );

    private readonly OutputWarnings[] _ofStrata =
    [
        .. plan.Strata.Select(stratum => new OutputWarnings(diagnosis.Stratum(stratum.Windows), stratum.Plan)),
    ];

    public IEnumerable<Warning> For(int output)
    {
        int period = plan.Period;
        BoundStatistic statistic = diagnosis.Statistic;
        Phrase name = $"{new OutputMention(statistic.Names[output])}";
        SeriesProfile? profile = statistic.HasInfluence(output) || plan.DrawsRuns ? diagnosis.Output(output, period) : null;
        SeriesProfile[] governing = profile is null ? diagnosis.Columns(period) : [profile];
        IEnumerable<Warning> ofDrift = governing.SelectMany(series => DriftWarnings.For(name, series, statistic.Windows.RowOf));
        IEnumerable<Warning> ofTails = profile is null ? [] : TailWarnings.For(name, profile, diagnosis, period);
        if (plan.IsInTimeOrder)
        {
            return ofTails.Concat(ofDrift.Concat(_ofSpread.Value).DistinctBy(warning => warning.Kind));
        }

        // Rows that stand group after group have no order in time, except within a stratum.
        IEnumerable<Warning> ofValues = ofTails.Where(warning => warning.Kind == WarningKind.HeavyTails);
        return ofValues.UnionBy(Stratum.Summarize(plan.Strata, _ofStrata.Select(own => own.For(output))), warning => warning.Kind);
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
