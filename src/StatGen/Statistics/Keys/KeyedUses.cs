using StatGen.CompilerServices;

namespace StatGen;

/// <summary>What a fixed kernel is wanted for, beside a <see cref="Verb"/>. It is the first word of the call's key.</summary>
internal enum KernelUse
{
    Values = -1,
    Order = -2,
    Path = -3,
    Pairs = -4,
}

/// <summary>What the run on the data found that ranks, paths and pairs need. Nothing changes afterwards.</summary>
internal sealed class KeyedUses
{
    /// <summary>By the kernel's column.</summary>
    public Dictionary<int, ValueOrder> Orders { get; } = [];

    /// <summary>The columns whose drawdown is taken.</summary>
    public HashSet<int> Paths { get; } = [];

    /// <summary>For each pair kernel, the maker of its table; null where it is sorted or finds no room.</summary>
    public List<Func<TableMemory, PairTable?>?> Pairs { get; } = [];
}

/// <summary>The tables of paths and pairs under one layout. All workers share them.</summary>
internal sealed class RunTables(KernelColumns columns, RunLayout layout, TableMemory memory)
{
    /// <summary>By the kernel's column.</summary>
    public Dictionary<int, DrawdownTable<Added>?> Drawdowns { get; } =
        columns.Uses.Paths.ToDictionary(column => column, column => DrawdownTable<Added>.Of(columns[column], layout, memory));

    /// <summary>Short runs make about as many pairs as the windows do, and weights have no table.</summary>
    public PairTable?[] Pairs { get; } =
    [.. columns.Uses.Pairs.Select(make => layout is { Weights: null, MeanLength: >= Resample.ShortRun } ? make?.Invoke(memory) : null)];
}
