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
    ) =>
        Independent(
            own => JointRun.Plan(statistic, first.Series, first.Scheme, own),
            own => JointRun.Plan(statistic, second.Series, second.Scheme, own),
            ResamplingOptions.Resolve(options, statistic.Outputs)
        );

    /// <summary>Each side is the means to plan its run with given options. Those of the whole have been resolved.</summary>
    public static ComparisonResult[] Independent(
        Func<ResamplingOptions, JointRun> first,
        Func<ResamplingOptions, JointRun> second,
        ResamplingOptions options
    )
    {
        using var watch = Cancellation.Watch(options.CancellationToken);
        JointRun ofFirst = Plan(first, 0, nameof(first));
        JointRun ofSecond = Plan(second, 1, nameof(second));
        return [.. ofFirst.Execute().Zip(ofSecond.Execute(), (a, b) => new ComparisonResult(a, b, options.Seed))];

        // On one stream, series of equal length would draw the same blocks.
        JointRun Plan(Func<ResamplingOptions, JointRun> plan, int side, string name)
        {
            ResamplingOptions own = options.ForPart(side, 2) with { Seed = RandomStream.DeriveSeed(options.Seed!.Value, side) };
            return OfSide(name, () => plan(own));
        }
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
        JointRun ofFirst = OfSide(nameof(first), () => JointRun.Plan(statistic, WithGapsOf(second, first), scheme, Stage(0)));
        JointRun ofSecond = OfSide(nameof(second), () => JointRun.Plan(statistic, WithGapsOf(first, second), scheme, Stage(1)));
        if (ofFirst.Parts[0].Plan is { Layout: null } model)
        {
            throw Guard.Error(
                nameof(scheme),
                $"{model.Resolved} writes a new series, which would part the pairs. Use a scheme that draws rows, such as the default."
            );
        }

        (BoundStatistic First, BoundStatistic Second)[] parts =
        [
            .. ofFirst.Parts.Zip(ofSecond.Parts, (a, b) => (a.Statistic, b.Statistic)),
        ];
        if (!parts.All(part => (part.First.Windows.Choice?.Places).AsSpan().SequenceEqual(part.Second.Windows.Choice?.Places)))
        {
            throw Guard.Error(nameof(second), $"{statistic.Name} reads other gaps in second than in first. Leave out the rows with gaps.");
        }

        JointRun[] runs = [ofFirst, ofSecond, OfPairs(isRatio: false, Stage(2)), OfPairs(isRatio: true, Stage(3))];
        BootstrapResult[][] found = Array.ConvertAll(runs, run => run.Execute());
        return [.. found[0].Select((each, j) => new ComparisonResult(each, found[1][j], options.Seed, new(found[2][j], found[3][j])))];

        ResamplingOptions Stage(int stage) => options.ForPart(stage, 4);

        JointRun OfPairs(bool isRatio, ResamplingOptions own) =>
            new([.. parts.Select(part => new BootstrapRun(new PairedStatistic(part.First, part.Second, isRatio), scheme, own))], own);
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
            bool startsWithName = message.StartsWith("series ", StringComparison.Ordinal);
            throw new ArgumentException(startsWithName ? $"The {name} {message}" : $"The {name} series: {message}", name, refusal);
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
