namespace StatGen;

/// <summary>What every fast and robust bootstrap checks, and its run for an estimating equation.</summary>
internal static class FastRobustRun
{
    public static ResamplingOptions Resolve(Scheme? scheme, ResamplingOptions? options, int outputs) =>
        scheme is { WritesSeries: true } ? throw TermStatistic.Refusal(scheme) : ResamplingOptions.Resolve(options, outputs);

    public static BootstrapResult[] Of(StatisticDefinition? statistic, Series series, Scheme? scheme, ResamplingOptions? options)
    {
        ArgumentNullException.ThrowIfNull(statistic);
        options = Resolve(scheme, options, statistic.Outputs);
        using var watch = Cancellation.Watch(options.CancellationToken);
        return new BootstrapRun(Linearize(statistic, series, scheme), scheme, options).Execute();
    }

    private static BoundStatistic Linearize(StatisticDefinition statistic, Series series, Scheme? scheme)
    {
        if (statistic.Form is SelectForm select)
        {
            return select.Over(Linearize(select.Source, series, scheme), statistic.OutputNames);
        }

        if (statistic.Form is not (EquationForm or LaggedSlopeForm))
        {
            throw Guard.Error(
                nameof(statistic),
                $"{statistic.Name} is no estimating equation, so there is no solving to save. "
                    + $"Use Bootstrap, or write it as (Window x, ReadOnlySpan<double> theta, Span<double> psi)."
            );
        }

        BoundStatistic bound = statistic.Bind(series, scheme?.Groups);
        return bound as TermStatistic
            ?? new LinearStatistic(bound.Windows, bound.Names, bound.Estimate, bound.Influence)
            {
                Solved = bound,
                IsSelfContained = bound.IsSelfContained,
            };
    }
}
