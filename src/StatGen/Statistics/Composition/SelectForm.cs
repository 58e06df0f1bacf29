namespace StatGen;

/// <summary>A function of another statistic's outputs.</summary>
internal sealed class SelectForm(StatisticDefinition source, Selector selector) : IStatisticForm
{
    public StatisticDefinition Source => source;

    public static StatisticDefinition Define(StatisticDefinition source, Selector selector, string? name)
    {
        if (name is not null)
        {
            ArgumentException.ThrowIfNullOrWhiteSpace(name);
        }

        (source.Form as TableForm)?.RequireOneDimension();
        var form = new SelectForm(source, selector);
        return new(name ?? $"function of {source.Name}", form, source.Dimension, source.Stride, source.Columns, Outputs: 1)
        {
            HasFixedOutputs = true,
        };
    }

    public BoundStatistic Bind(WindowSet windows, IReadOnlyList<string> names) => Over(source.BindTo(windows), names);

    public BoundStatistic Over(BoundStatistic bound, IReadOnlyList<string> names) => new SelectedStatistic(bound, selector.Copy(), names);

    public IStatisticForm Reshaped(Func<StatisticDefinition, StatisticDefinition> reshape) => new SelectForm(reshape(source), selector);
}
