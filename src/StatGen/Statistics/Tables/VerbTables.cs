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
        Runs = new(columns, layout, memory);
        Sums = terms.Count > 0 ? new SumTable(terms.Windows, terms.Count, terms.Write, layout, memory) : null;
        Quantiles = new QuantileTable?[columns.Verbs.Count];
        Tails = new TailTable?[columns.Verbs.Count];
        for (int verb = 0; verb < Quantiles.Length; verb++)
        {
            TableVerb call = columns.Verbs[verb];
            Quantiles[verb] = call.IsMoment ? null : QuantileTable.Create(columns[call.First], layout, probabilities(verb));
            BandScratchLength = Math.Max(BandScratchLength, Quantiles[verb]?.ScratchLength ?? 0);
            if (call.Verb == Verb.TailMean && Quantiles[verb] is { } band)
            {
                Tails[verb] = new TailTable(band, columns[call.First], layout, memory);
            }
        }
    }

    public RunTables Runs { get; }

    /// <summary>The block sums of the moment verbs' terms; null where there are none.</summary>
    public SumTable? Sums { get; }

    /// <summary>By the verb's position; null for a moment verb, and where counting would not pay.</summary>
    public QuantileTable?[] Quantiles { get; }

    /// <summary>Likewise, for the means of tails.</summary>
    public TailTable?[] Tails { get; }

    public int BandScratchLength { get; }
}
