using StatGen.CompilerServices;

namespace StatGen;

/// <summary>The tables that answer one statistic's verbs under one layout. All workers share them.</summary>
internal sealed class VerbTables
{
    public VerbTables(KernelColumns columns, RunLayout layout, TableMemory memory, Func<int, (double Least, double Most)> probabilities)
    {
        Moments = columns.Verbs.Any(call => call.IsMoment) ? new MomentTable(columns, layout, memory) : null;
        Quantiles = new QuantileTable?[columns.Verbs.Length];
        Tails = new TailTable?[columns.Verbs.Length];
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

    /// <summary>Null where the statistic has no moment verb.</summary>
    public MomentTable? Moments { get; }

    /// <summary>By the verb's position; null for a moment verb, and where counting would not pay.</summary>
    public QuantileTable?[] Quantiles { get; }

    /// <summary>Likewise, for the means of tails.</summary>
    public TailTable?[] Tails { get; }

    public int BandScratchLength { get; }
}
