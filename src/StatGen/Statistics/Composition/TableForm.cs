namespace StatGen;

/// <summary>
/// Statistics of any forms side by side, with one output each. A run binds them one by one (<see cref="StatisticDefinition.Parts"/>), so
/// that each keeps its windows, its tables and its warnings. Only a function of several needs them bound as one.
/// </summary>
internal sealed class TableForm(StatisticDefinition[] parts) : IStatisticForm
{
    public IReadOnlyList<StatisticDefinition> Parts => parts;

    public static StatisticDefinition Define(IEnumerable<(string Name, Statistic Statistic)> statistics)
    {
        ArgumentNullException.ThrowIfNull(statistics);
        (string Name, Statistic Statistic)[] given = [.. statistics.Take(Limits.MaxOutputs + 1)];
        if (given.Length == 0 || given.Length > Limits.MaxOutputs)
        {
            throw Guard.Error(nameof(statistics), $"A table needs from 1 to {Limits.MaxOutputs} statistics (Limits.MaxOutputs).");
        }

        StatisticDefinition[] parts =
        [
            .. given.Select(each => each.Statistic?.Definition ?? throw new ArgumentNullException(nameof(statistics))),
        ];
        RequireAlike(part => part.Columns, nameof(Statistic.Columns));
        RequireAlike(part => part.Stride, nameof(Statistic.Stride));
        int dimension = parts.Max(part => part.Dimension);
        var table = new StatisticDefinition("Table", new TableForm(parts), dimension, parts[0].Stride, parts[0].Columns, parts.Length)
        {
            HasFixedOutputs = true,
        };
        return table.WithOutputNames(given.Select(each => each.Name));

        void RequireAlike(Func<StatisticDefinition, int> setting, string name)
        {
            if (Array.FindIndex(parts, part => setting(part) != setting(parts[0])) is >= 0 and var odd)
            {
                throw Guard.Error(
                    nameof(statistics),
                    $"The statistics of a table share their resamples, so they need the same {name}. "
                        + $"It is {setting(parts[0])} for \"{given[0].Name}\", but {setting(parts[odd])} for \"{given[odd].Name}\"."
                );
            }
        }
    }

    public void RequireOneDimension()
    {
        if (Array.Find(parts, part => part.Dimension != parts[0].Dimension) is { } odd)
        {
            throw Guard.Error(
                "statistic",
                $"A function of several statistics needs them on the same windows, but the Dimension of {parts[0].Name} is "
                    + $"{parts[0].Dimension} and that of {odd.Name} is {odd.Dimension}. Give them the same by WithDimension."
            );
        }
    }

    public BoundStatistic Bind(WindowSet windows, IReadOnlyList<string> names)
    {
        RequireOneDimension();
        return new JoinedStatistic(Array.ConvertAll(parts, part => part.BindTo(windows)), names);
    }

    public IStatisticForm Reshaped(Func<StatisticDefinition, StatisticDefinition> reshape) => new TableForm([.. parts.Select(reshape)]);
}
