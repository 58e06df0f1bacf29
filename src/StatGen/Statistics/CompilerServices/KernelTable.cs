using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace StatGen.CompilerServices;

/// <summary>The windows of one resample, with room for the value of each kernel at each of them.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct KernelTable
{
    private readonly WindowReader _windows;
    private readonly ReadOnlySpan<int> _order;
    private readonly double[]?[] _kernels;

    private readonly Resample _resample;

    internal KernelTable(Resample resample, double[]?[] kernels)
    {
        _windows = new WindowReader(resample.Windows);
        _order = resample.Places;

        _kernels = kernels;
        _resample = resample;
    }

    /// <summary>The number of windows.</summary>
    public int Count => _order.Length;

    internal bool UsesVectors { get; init; }

    /// <summary>Where it is set, it is handed the kernels themselves, and none is evaluated.</summary>
    internal IKernelCollector? Collector { get; init; }

    /// <summary>One window.</summary>
    public Window this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _windows[_order[index]];
    }

    /// <summary>The room for one kernel's values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Kernel(int number) => (_kernels[number] ??= new double[_resample.Capacity]).AsSpan(0, Count);

    /// <summary>Evaluates one kernel at every window.</summary>
    public void Fill<T>(int number, T kernel)
        where T : struct, IKernel
    {
        if (Collector is not null)
        {
            Collector.Collect(number, kernel);
        }
        else if (T.HasVectors && UsesVectors && KernelLoops.SuitVectors(_resample.Windows))
        {
            KernelLoops.FillByVectors(_resample, kernel, Kernel(number));
        }
        else
        {
            KernelLoops.FillOneByOne(_resample, kernel, Kernel(number));
        }
    }

    /// <summary>Stores the values of all kernels at one window, and clears them for the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(int index, Span<double> values)
    {
        for (int number = 0; number < values.Length; number++)
        {
            Kernel(number)[index] = values[number];
            values[number] = 0;
        }
    }
}
