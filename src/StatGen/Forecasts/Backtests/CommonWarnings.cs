namespace StatGen;

/// <summary>What a backtest passes on of the warnings of its many models.</summary>
internal static class CommonWarnings
{
    /// <summary>The latest warning of each kind that half of them had.</summary>
    /// <param name="ofEach">The warnings of each, in time order.</param>
    /// <param name="noun">What they are called.</param>
    public static IEnumerable<Warning> Of(IReadOnlyList<Warning>[] ofEach, string noun) =>
        from warnings in ofEach
        from warning in warnings.DistinctBy(warning => warning.Kind)
        group warning by warning.Kind into ofKind
        where 2 * ofKind.Count() >= ofEach.Length
        select ofKind.Last().About($"In {ofKind.Count()} of {ofEach.Length} {noun}");
}
