namespace StatGen;

/// <summary>A quantile or a tail mean that a statistic has asked for.</summary>
internal readonly record struct RankCall(RankTable Table, bool IsTail, double P);

/// <summary>Sees one run of a statistic on a stream, and may change what its calls give.</summary>
internal sealed record StreamWatcher
{
    public Action<MomentTable, double[]>? OnTotals { get; init; }

    public Func<RankCall, double, double>? OnRank { get; init; }

    /// <summary>It is given the share and the windows that it is one of.</summary>
    public Func<double, double, double>? OnShare { get; init; }

    /// <summary>Whether a quantile follows its tangent.</summary>
    public bool IsLinear { get; init; }

    public static StreamWatcher Listing(HashSet<RankCall> calls) =>
        new()
        {
            OnRank = (call, value) =>
            {
                calls.Add(call);
                return value;
            },
        };

    /// <summary>Adds to what one call gives.</summary>
    public static StreamWatcher Moving(RankCall moved, double by) => new() { OnRank = (call, value) => call == moved ? value + by : value };

    /// <summary>Adds to the total of one term.</summary>
    public static StreamWatcher Moving(MomentTable moved, int term, double by) =>
        new() { OnTotals = (table, totals) => totals[table == moved ? term : 0] += table == moved ? by : 0 };
}
