using StatGen.CompilerServices;

namespace StatGen;

// The calls that are not answered from the table of sums.
internal sealed partial class KeyRecorder
{
    /// <summary>The kernel's column; <see cref="TableVerb.None"/> where there is no room for it.</summary>
    public int RecordColumn<T>(KernelKey call, KernelUse use, T kernel)
        where T : struct, IKernel
    {
        int column = ColumnOf(kernel) ?? TableVerb.None;
        columns.Keys.Add(call.Words, column);
        if (column != TableVerb.None && use == KernelUse.Order && !columns.Uses.Orders.ContainsKey(column))
        {
            columns.Uses.Orders[column] = new ValueOrder(everyWindow.Size).Sort(everyWindow.Order, columns[column]);
        }
        else if (column != TableVerb.None && use == KernelUse.Path)
        {
            columns.Uses.Paths.Add(column);
        }

        return column;
    }

    /// <summary>The kernel's place among <see cref="KeyedUses.Pairs"/>.</summary>
    public int RecordPairs<T>(KernelKey call, T kernel)
        where T : struct, IPairKernel
    {
        List<Func<TableMemory, PairTable?>?> pairs = columns.Uses.Pairs;
        int position = columns.Keys.Known(call.Words) ?? pairs.Count;
        columns.Keys.Add(call.Words, position);
        if (position == pairs.Count)
        {
            bool fits = (pairs.Count(make => make is not null) + 1) * PairTable.Cells(everyWindow.Size) <= MostCells;
            pairs.Add(fits && T.Shape == PairShape.Any ? MakerOf(kernel, everyWindow) : null);
        }

        return position;
    }

    /// <summary>A table is filled later, by when an array that the kernel captures may hold other values. Its key then differs.</summary>
    private static Func<TableMemory, PairTable?> MakerOf<T>(T kernel, Resample everyWindow)
        where T : struct, IPairKernel
    {
        long[] recorded = WordsOf(kernel);
        return memory => WordsOf(kernel).SequenceEqual(recorded) ? PairTable.Of(kernel, everyWindow, memory) : null;

        static long[] WordsOf(T kernel)
        {
            var key = new KernelKey();
            key.AddKernel(kernel);
            return [.. key.Words];
        }
    }
}
