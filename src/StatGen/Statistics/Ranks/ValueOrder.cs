using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>
/// Distinct windows in the rising order of a kernel. A fixed kernel is sorted once, over all windows, and the workers share that order.
/// Any other is sorted for each resample.
/// </summary>
/// <param name="windows">The number of windows in the data.</param>
internal sealed class ValueOrder(int windows)
{
    private readonly int[] _windows = new int[windows];
    private readonly double[] _values = new double[windows];
    private int _count;

    public ReadOnlySpan<int> Windows => _windows.AsSpan(0, _count);

    /// <summary>The rise from each value to the next.</summary>
    public ReadOnlySpan<double> Gaps => _values.AsSpan(0, Math.Max(0, _count - 1));

    /// <summary>By window, the position of the first that ties with it; 0 for a window that was not sorted.</summary>
    public int[] TieStart { get; } = new int[windows];

    /// <summary>Likewise, the position after the last.</summary>
    public int[] TieEnd { get; } = new int[windows];

    /// <summary>How many values are NaN. They stand first.</summary>
    public int NaNs { get; private set; }

    /// <summary>Whether the difference of any two values is finite.</summary>
    public bool IsFinite { get; private set; }

    /// <summary>Sorts the windows of a resample, given the kernel's value at each of its places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ValueOrder Sort(ReadOnlySpan<int> drawn, ReadOnlySpan<double> values)
    {
        Cancellation.Check();
        Array.Clear(TieStart);
        Array.Clear(TieEnd);
        _count = 0;
        for (int place = 0; place < drawn.Length; place++)
        {
            if (TieEnd[drawn[place]]++ == 0)
            {
                (_windows[_count], _values[_count]) = (drawn[place], values[place]);
                _count++;
            }
        }

        Span<double> sorted = _values.AsSpan(0, _count);
        sorted.Sort(_windows.AsSpan(0, _count));
        NaNs = sorted.Count(double.NaN);
        IsFinite = sorted.IsEmpty || double.IsFinite(sorted[^1] - sorted[0]);
        FindTies(sorted);
        for (int position = 0; position + 1 < sorted.Length; position++)
        {
            sorted[position] = sorted[position + 1] - sorted[position];
        }

        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindTies(ReadOnlySpan<double> sorted)
    {
        for (int start = 0, end = 1; start < sorted.Length; start = end++)
        {
            while (end < sorted.Length && sorted[end] == sorted[start])
            {
                end++;
            }

            foreach (int window in _windows.AsSpan(start..end))
            {
                (TieStart[window], TieEnd[window]) = (start, end);
            }
        }
    }
}
