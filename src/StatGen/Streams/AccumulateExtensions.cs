namespace StatGen;

/// <summary>Statistics of series that are too long to hold, or that have no end.</summary>
public static class AccumulateExtensions
{
    /// <summary>Starts an empty accumulator, which takes any number of rows in a fixed amount of memory.</summary>
    /// <param name="statistic">One whose verbs are all on the tables: moments, shares, subsets, quantiles and tail means.</param>
    /// <exception cref="ArgumentException">The statistic cannot be streamed. The message says why.</exception>
    public static Accumulator Accumulate(this Statistic statistic) => new(new(PlanOf(statistic?.Definition)));

    /// <inheritdoc cref="Accumulate(Statistic)"/>
    public static VectorAccumulator Accumulate(this VectorStatistic statistic) => new(new(PlanOf(statistic?.Definition)));

    /// <summary>Opens what <see cref="RowAccumulator.ToBytes"/> gave. It goes on exactly as the accumulator itself would have.</summary>
    /// <param name="statistic">The statistic that made the bytes.</param>
    /// <param name="stored">The bytes.</param>
    /// <exception cref="ArgumentException">The bytes are damaged, are those of another statistic, or come from a later release.</exception>
    public static Accumulator Accumulate(this Statistic statistic, ReadOnlySpan<byte> stored) =>
        new(StreamBytes.Open(PlanOf(statistic?.Definition), stored));

    /// <inheritdoc cref="Accumulate(Statistic, ReadOnlySpan{byte})"/>
    public static VectorAccumulator Accumulate(this VectorStatistic statistic, ReadOnlySpan<byte> stored) =>
        new(StreamBytes.Open(PlanOf(statistic?.Definition), stored));

    private static StreamPlan PlanOf(StatisticDefinition? statistic) =>
        new(statistic ?? throw new ArgumentNullException(nameof(statistic)));
}
