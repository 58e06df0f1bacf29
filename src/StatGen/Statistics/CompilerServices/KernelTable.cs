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
    private readonly int _capacity;

    internal KernelTable(Resample resample, double[]?[] kernels)
    {
        _windows = new WindowReader(resample.Windows);
        _order = resample.Places;
        _capacity = resample.Capacity;
        _kernels = kernels;
    }

    /// <summary>The number of windows.</summary>
    public int Count => _order.Length;

    /// <summary>One window.</summary>
    public Window this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _windows[_order[index]];
    }

    /// <summary>The room for one kernel's values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Kernel(int number) => (_kernels[number] ??= new double[_capacity]).AsSpan(0, Count);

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
