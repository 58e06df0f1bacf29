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
        Func<int, (double Least, double Most)> probabilities
    )
    {
        if (terms.Count > 0)
        {
            ArraySegment<double> scratch = memory.Borrow(terms.Windows);
            Sums = new SumTable(terms.Windows, terms.Count, (term, values) => terms.Write(term, values, scratch), layout, memory);
        }

        Quantiles = new QuantileTable?[columns.Verbs.Count];
        Tails = new TailTable?[columns.Verbs.Count];
        foreach ((int verb, TableVerb call) in columns.Verbs.Index().Where(entry => !entry.Item.IsMoment))
        {
            Quantiles[verb] = QuantileTable.Create(columns[call.First], layout, probabilities(verb));
            if (call.Verb == Verb.TailMean && Quantiles[verb] is { } band)
            {
                Tails[verb] = new TailTable(band, columns[call.First], layout, memory);
            }
        }

        BandScratchLength = Quantiles.Max(table => table?.ScratchLength) ?? 0;
    }

    /// <summary>The block sums of the moment verbs' terms; null where there are none.</summary>
    public SumTable? Sums { get; }

    /// <summary>By the verb's position; null for a moment verb, and where counting would not pay.</summary>
    public QuantileTable?[] Quantiles { get; }

    /// <summary>Likewise, for the means of tails.</summary>
    public TailTable?[] Tails { get; }

    public int BandScratchLength { get; }
}
