using StatGen.CompilerServices;

namespace StatGen;

/// <summary>The tables that answer one statistic's verbs under one layout. All workers share them.</summary>
internal sealed class VerbTables
{
    public VerbTables(
        KernelColumns columns,
        MomentTerms terms,
        RunLayout layout,
        TableMemory memory,
        Func<int, IReadOnlyCollection<double>> probabilities
    )
    {
        Runs = new(columns, layout, memory);
        Sums = terms.Count > 0 ? new SumTable(terms.Windows, terms.Count, terms.Write, layout, memory) : null;
        Quantiles = new QuantileTable?[columns.Verbs.Count];
        Tails = new TailTable?[columns.Verbs.Count];
        foreach (var alike in columns.Verbs.Index().Where(call => call.Item.Verb == Verb.Quantile).GroupBy(call => call.Item.First))
        {
            QuantileTable? shared = QuantileTable.Create(columns[alike.Key], layout, alike.SelectMany(call => probabilities(call.Index)));
            foreach ((int verb, _) in alike)
            {
                Quantiles[verb] = shared;
            }
        }

        foreach ((int verb, TableVerb call) in columns.Verbs.Index().Where(call => call.Item.Verb == Verb.TailMean))
        {
            Quantiles[verb] = QuantileTable.ForTails(columns[call.First], layout, probabilities(verb));
            Tails[verb] = Quantiles[verb] is { } band ? new TailTable(band, columns[call.First], layout, memory) : null;
        }

        BandScratchLength = Quantiles.Max(table => table?.ScratchLength) ?? 0;
    }

    public RunTables Runs { get; }

    /// <summary>The block sums of the moment verbs' terms; null where there are none.</summary>
    public SumTable? Sums { get; }

    /// <summary>
    /// By the verb's position; null for a moment verb, and where counting would not pay. The quantiles of one kernel share theirs.
    /// </summary>
    public QuantileTable?[] Quantiles { get; }

    /// <summary>Likewise, for the means of tails.</summary>
    public TailTable?[] Tails { get; }

    public int BandScratchLength { get; }
}
