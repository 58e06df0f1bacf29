using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using StatGen.CompilerServices;

namespace StatGen;

/// <summary>
/// The loops that evaluate a kernel at the drawn windows. Each is compiled afresh for each kernel, with the kernel inlined.
/// </summary>
internal static class KernelLoops
{
    /// <summary>The most lanes that any processor has. The choice of a loop must not depend on the processor, or the bits would.</summary>
    private const int MostLanes = 8;

    /// <summary>Whether neighbouring windows lie side by side in memory, and fill a vector.</summary>
    public static bool SuitVectors(WindowSet windows) => windows is { Stride: 1, Choice: null, Count: >= MostLanes };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FillOneByOne<T>(Resample resample, T kernel, Span<double> values)
        where T : struct, IKernel
    {
        Cancellation.Check();
        var windows = new WindowReader(resample.Windows);
        ReadOnlySpan<int> order = resample.Places;
        values = values[..order.Length];
        for (int i = 0; i < order.Length; i++)
        {
            values[i] = kernel.At(windows[order[i]]);
        }
    }

    /// <summary>Run by run, for windows that <see cref="SuitVectors"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FillByVectors<T>(Resample resample, T kernel, Span<double> values)
        where T : struct, IKernel
    {
        var windows = new WindowReader(resample.Windows);
        ref double target = ref MemoryMarshal.GetReference(values);
        (int[] starts, int[] lengths) = (resample.Starts, resample.Lengths);
        (int lastStart, int lastPlace) = (resample.Windows.Count - Vector<double>.Count, values.Length - Vector<double>.Count);
        for (int run = 0, place = 0; run < resample.RunCount; place += lengths[run++])
        {
            (int start, int length) = (starts[run], lengths[run]);
            if (start + length > lastStart || place + length > lastPlace)
            {
                FillAtAnEnd(resample.Windows, kernel, start, values.Slice(place, length));
                continue;
            }

            // The last vector may pass the end of the run. The next run writes over what it leaves.
            for (int i = 0; i < length; i += Vector<double>.Count)
            {
                kernel.At(new WindowVector(windows[start + i])).StoreUnsafe(ref target, (nuint)(place + i));
            }
        }
    }

    /// <summary>For a run that wraps round, or in which a whole vector would pass the end of the data or of the values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FillAtAnEnd<T>(WindowSet all, T kernel, int start, Span<double> values)
        where T : struct, IKernel
    {
        var windows = new WindowReader(all);
        int lanes = Vector<double>.Count;
        for (int place = 0; place < values.Length; start = 0)
        {
            int end = Math.Min(all.Count, start + values.Length - place);
            for (; start <= end - lanes; start += lanes, place += lanes)
            {
                kernel.At(new WindowVector(windows[start])).CopyTo(values[place..]);
            }

            int first = Math.Min(start, all.Count - lanes);
            Vector<double> last = kernel.At(new WindowVector(windows[first]));
            for (; start < end; start++)
            {
                values[place++] = last[start - first];
            }
        }
    }
}
