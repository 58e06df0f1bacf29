namespace StatGen;

/// <summary>The bootstraps behind a comparison.</summary>
internal static class ComparisonRun
{
    private const string OwnLabels = "Bootstrap each series with its own labels, and join the two results with first.Compare(second).";

    public static ComparisonResult[] Independent(
        StatisticDefinition statistic,
        Series first,
        Series second,
        Scheme? scheme,
        ResamplingOptions? options
    )
    {
        ArgumentNullException.ThrowIfNull(first);
        ArgumentNullException.ThrowIfNull(second);
        if (scheme?.Groups is { } groups && first.Rows != second.Rows)
        {
            throw Guard.Error(
                nameof(scheme),
                $"scheme has labels for {groups.Numbers.Length} rows, but first has {first.Rows} and second {second.Rows}. {OwnLabels}"
            );
        }

        return Independent(statistic, (first, scheme), (second, scheme), options);
    }

    public static ComparisonResult[] Independent(
        StatisticDefinition statistic,
        (Series Series, Scheme? Scheme) first,
        (Series Series, Scheme? Scheme) second,
        ResamplingOptions? options
    )
    {
        options = ResamplingOptions.Resolve(options, statistic.Outputs);
        using var watch = Cancellation.Watch(options.CancellationToken);
        BootstrapRun ofFirst = Plan(first.Series, first.Scheme, 0, nameof(first));
        BootstrapRun ofSecond = Plan(second.Series, second.Scheme, 1, nameof(second));
        return [.. ofFirst.Execute().Zip(ofSecond.Execute(), (a, b) => new ComparisonResult(a, b, options.Seed))];

        // On one stream, series of equal length would draw the same blocks.
        BootstrapRun Plan(Series series, Scheme? scheme, int side, string name) =>
            OfSide(name, () =>
                new BootstrapRun(
                    statistic.Bind(series, scheme?.Groups),
                    scheme,
                    options with
                    {
                        Seed = RandomStream.DeriveSeed(options.Seed!.Value, side),
                        Progress = ProgressPart.Of(options.Progress, side / 2.0, 0.5),
                    }
                )
            );
    }

    public static ComparisonResult[] Paired(
        StatisticDefinition statistic,
        Series first,
        Series second,
        Scheme? scheme,
        ResamplingOptions? options
    )
    {
        ArgumentNullException.ThrowIfNull(first);
        ArgumentNullException.ThrowIfNull(second);
        options = ResamplingOptions.Resolve(options, statistic.Outputs);
        if (first.Rows != second.Rows)
        {
            throw Guard.Error(
                nameof(second),
                $"second has {second.Rows} rows and first has {first.Rows}, so they are not pairs. For independent series, use Compare."
            );
        }

        using var watch = Cancellation.Watch(options.CancellationToken);
        BoundStatistic a = OfSide(nameof(first), () => statistic.Bind(WithGapsOf(second, first), scheme?.Groups));
        BoundStatistic b = OfSide(nameof(second), () => statistic.Bind(WithGapsOf(first, second), scheme?.Groups));
        if (!(a.Windows.Choice?.Places).AsSpan().SequenceEqual(b.Windows.Choice?.Places))
        {
            throw Guard.Error(nameof(second), $"{statistic.Name} reads other gaps in second than in first. Leave out the rows with gaps.");
        }

        BootstrapRun ofFirst = Plan(a, 0);
        if (ofFirst.Plan.Layout is null)
        {
            throw Guard.Error(
                nameof(scheme),
                $"{ofFirst.Plan.Resolved} writes a new series, which would part the pairs. Use a scheme that draws rows, such as the default."
            );
        }

        BootstrapRun[] runs = [ofFirst, Plan(b, 1), Plan(new PairedStatistic(a, b, false), 2), Plan(new PairedStatistic(a, b, true), 3)];
        BootstrapResult[][] found = Array.ConvertAll(runs, run => run.Execute());
        return [.. found[0].Select((each, j) => new ComparisonResult(each, found[1][j], options.Seed, new(found[2][j], found[3][j])))];

        BootstrapRun Plan(BoundStatistic bound, int part) =>
            new(bound, scheme, options with { Progress = ProgressPart.Of(options.Progress, part / 4.0, 0.25) });
    }

    /// <summary>A refusal of "series" comes to say which of the two it is.</summary>
    private static T OfSide<T>(string name, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (ArgumentException refusal) when (refusal.ParamName == "series")
        {
            string message = refusal.Message[..^new ArgumentException("", refusal.ParamName).Message.Length];
            throw new ArgumentException(message.StartsWith("series ", StringComparison.Ordinal) ? $"The {name} {message}" : message, name, refusal);
        }
    }

    /// <summary>A value whose partner is missing is left out too.</summary>
    private static Series WithGapsOf(Series other, Series series)
    {
        if (!other.HasGaps || other.Columns != series.Columns)
        {
            return series;
        }

        double[] values = [.. series.Values.Zip(other.Values, (value, partner) => double.IsNaN(partner) ? partner : value)];
        return Series.WithGaps([.. values.Chunk(series.Rows)]);
    }
}
