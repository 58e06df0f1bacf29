using StatGen.Robust;

namespace StatGen;

/// <summary>The reasons to doubt principal components.</summary>
internal static class ComponentWarnings
{
    /// <summary>
    /// Two equal variances come out apart by the length of a pair of normal errors, since their directions are chosen to part them. That
    /// passes this many standard errors once in 450 times, or a few times as often where the error is itself estimated.
    /// </summary>
    private const double LeastGap = 3.5;

    /// <summary>A column with a larger share of the total variance is the first component, whatever the correlations are.</summary>
    private const double MostOfOneColumn = 0.95;

    public static void AddTo(PrincipalComponentsResult parts, RobustCovariance fit)
    {
        int count = parts.Variances.Count;
        ComponentsMention[] groups = [.. CloseGroups(parts)];
        foreach (int component in groups.SelectMany(group => Enumerable.Range(group.First, group.Last - group.First + 1)))
        {
            Add([parts.Variances[component], parts.Shares[component], .. parts.Loadings[component]], Close(groups));
        }

        int widest = Enumerable.Range(0, count).MaxBy(fit.Deviation);
        double share = 1 / Enumerable.Range(0, count).Sum(column => Math.Pow(fit.Deviation(column) / fit.Deviation(widest), 2));
        if (share > MostOfOneColumn)
        {
            Phrase finding =
                $"{new ColumnMention(widest)} holds {100 * share:0.#}% of the total variance, so the first component is little else.";
            Add(parts, new(WarningKind.UnsuitedMethod, finding, Remedy.Special("If the columns have different units, make those alike.")));
        }
    }

    private static void Add(IEnumerable<BootstrapResult> results, Warning warning)
    {
        foreach (BootstrapResult result in results)
        {
            result.Distribution.Warnings.Add(warning);
        }
    }

    private static IEnumerable<ComponentsMention> CloseGroups(PrincipalComponentsResult parts)
    {
        for (int first = 0, last = 0; first < parts.Variances.Count; first = ++last)
        {
            while (last + 1 < parts.Variances.Count && !(Gap(parts, last) > LeastGap))
            {
                last++;
            }

            if (last > first)
            {
                yield return new(first, last);
            }
        }
    }

    private static Warning Close(ComponentsMention[] groups)
    {
        Phrase listed = groups.Skip(1).Aggregate((Phrase)$"{groups[0]}", (list, next) => $"{list}, nor {next}");
        return new(
            WarningKind.CloseComponents,
            $"The data cannot tell apart {listed}, whose variances are too close. Their loadings may be any mix of each other, and their "
                + $"variances and shares come out further apart than they are.",
            "Read such components only together."
        );
    }

    /// <summary>The logarithm of a variance over the next, in its standard errors. Shares, unlike those, cannot overflow.</summary>
    private static double Gap(PrincipalComponentsResult parts, int component)
    {
        (Calibration run, int output) = (parts[0].Calibration, parts.Variances.Count + component);
        (double larger, double smaller) = (parts[output].Estimate, parts[output + 1].Estimate);
        double[][] influence = run.Diagnosis.Statistic.Influence;
        double[] ofGap = [.. influence[output].Zip(influence[output + 1], (a, b) => (a / larger) - (b / smaller))];
        return Math.Log(larger / smaller) / BlockBias.CorrectedError(run.Plan, ofGap);
    }
}
