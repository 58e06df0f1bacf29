namespace StatGen;

/// <summary>The looks at the data that need an order in time, taken within each stratum.</summary>
internal static class StrataWarnings
{
    /// <summary>A stratum needs about this many independent values before its own dependence can be measured and allowed for.</summary>
    private const double LeastIndependentValues = 10;

    /// <summary>
    /// Two or three strata have so few degrees of freedom that their intervals are wide enough, as that of one series is.
    /// </summary>
    private const int ManyStrata = 4;

    public static IEnumerable<Warning> OfData(
        Diagnosis diagnosis,
        BootstrapPlan plan,
        Func<BoundStatistic, ResamplePlan, double, IEnumerable<Warning>> ofEach
    )
    {
        if (plan.Strata.Count == 0)
        {
            return [];
        }

        IEnumerable<IEnumerable<Warning>> own = plan.Strata.Select(stratum =>
            ofEach(diagnosis.Stratum(stratum.Windows).Statistic, stratum.Plan, stratum.Plan.BlockLength)
        );
        return Stratum.Summarize(plan.Strata, own).UnionBy(OfSharedDependence(diagnosis.Statistic, plan), warning => warning.Kind);
    }

    /// <summary>Dependence that no short stratum shows by itself, but all do together.</summary>
    private static IEnumerable<Warning> OfSharedDependence(BoundStatistic statistic, BootstrapPlan plan)
    {
        if (plan.Strata[0].Plan.KeepsClusters)
        {
            yield break;
        }

        // Taking out the means of short strata makes the autocorrelation negative, so only a positive one is a sign.
        double n = statistic.Windows.Count;
        double rho = statistic
            .DependenceSeries()
            .Select(series => DataWarnings.FirstAutocorrelation([.. plan.Strata.SelectMany(stratum => stratum.Centred(series))]))
            .DefaultIfEmpty()
            .Max();
        double independentValues = n / plan.Strata.Count * (1 - rho) / (1 + rho);
        bool areShort = plan.Strata.Count >= ManyStrata && independentValues < LeastIndependentValues;
        if (rho * Math.Sqrt(n) > DataWarnings.Plain && (plan.IgnoresDependence || areShort))
        {
            string cause = plan.IgnoresDependence
                ? "they are treated as independent"
                : "the strata are too short for blocks to keep all of that";
            yield return new(
                WarningKind.DependenceIgnored,
                $"The windows of a stratum are plainly dependent (autocorrelation {rho:0.00} at lag 1), and {cause}, "
                    + $"so the standard error is likely to be too small.",
                areShort ? Remedy.InCode("For many short series, use Scheme.Clusters.") : "Use blocks."
            );
        }
    }
}
