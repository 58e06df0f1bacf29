using StatGen.CompilerServices;

namespace StatGen;

/// <summary>The tables that answer one statistic's verbs under one layout. All workers share them.</summary>
internal sealed class VerbTables(
    KernelColumns columns,
    RunLayout layout,
    TableMemory memory,
    Func<int, (double Least, double Most)> probabilities
)
{
    /// <summary>Null where the statistic has no moment verb.</summary>
    public MomentTable? Moments { get; } =
        columns.Verbs.Any(call => call.Verb != Verb.Quantile) ? new MomentTable(columns, layout, memory) : null;

    /// <summary>By the verb's position; null for a moment verb, and where counting would not pay.</summary>
    public QuantileTable?[] Quantiles { get; } =
    [
        .. columns.Verbs.Select(
            (call, verb) => call.Verb == Verb.Quantile ? QuantileTable.Create(columns[call.First], layout, probabilities(verb)) : null
        ),
    ];
}
