using System.Runtime.CompilerServices;
using StatGen.CompilerServices;

namespace StatGen;

/// <summary>
/// The sums of a fixed pair kernel over the first i windows by the first j. The sum between two runs is four of these, so a replicate
/// costs the square of its runs, not of its windows.
/// </summary>
internal sealed class PairTable
{
    /// <summary>The share of the whole table's size, for each run, below which a sum may have lost more than a billionth.</summary>
    private const double LeastShare = 1e-7;

    private const double LargestExact = 1L << 51;

    private readonly ArraySegment<double> _sums;
    private readonly int _windows;

    /// <summary>The sum of the values' magnitudes; 0 where they are whole numbers, whose sums are exact.</summary>
    private readonly double _inexactSize;

    private PairTable(ArraySegment<double> sums, int windows, double inexactSize) =>
        (_sums, _windows, _inexactSize) = (sums, windows, inexactSize);

    public static long Cells(int windows) => (windows + 1L) * (windows + 1L);

    /// <summary>Null where a value is not finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static PairTable? Of<T>(T kernel, Resample everyWindow, TableMemory memory)
        where T : struct, IPairKernel
    {
        var reader = new WindowReader(everyWindow.Windows);
        ReadOnlySpan<int> places = everyWindow.Places;
        int width = places.Length + 1;
        ArraySegment<double> sums = memory.Borrow(width * width);
        sums.AsSpan(0, width).Clear();
        (double size, bool areWhole) = (0, true);
        for (int i = 0; i < places.Length; i++)
        {
            Cancellation.Check();
            ReadOnlySpan<double> above = sums.AsSpan(i * width, width);
            Span<double> row = sums.AsSpan((i + 1) * width, width);
            double sum = row[0] = 0;
            for (int j = 0; j < places.Length; j++)
            {
                double value = kernel.At(reader[places[i]], reader[places[j]]);
                (sum, size, areWhole) = (sum + value, size + Math.Abs(value), areWhole & value == Math.Floor(value));
                row[j + 1] = above[j + 1] + sum;
            }
        }

        return double.IsFinite(size) ? new(sums, places.Length, areWhole && size < LargestExact ? 0 : size) : null;
    }

    /// <summary>False where the mean is so small beside the table's sums that their rounding would show, as past a huge outlier.</summary>
    /// <param name="resample">Runs without weights.</param>
    /// <param name="stretches">Room for twice as many stretches as it has runs.</param>
    /// <param name="mean">The mean over its pairs.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryMean(Resample resample, Span<(int Start, int End)> stretches, out double mean)
    {
        int count = 0;
        for (int run = 0; run < resample.RunCount; run++)
        {
            int end = resample.Starts[run] + resample.Lengths[run];
            stretches[count++] = (resample.Starts[run], Math.Min(end, _windows));
            if (end > _windows)
            {
                stretches[count++] = (0, end - _windows);
            }
        }

        (int width, double sum) = (_windows + 1, 0);
        foreach ((int top, int bottom) in stretches[..count])
        {
            ReadOnlySpan<double> upper = _sums.AsSpan(top * width, width);
            ReadOnlySpan<double> lower = _sums.AsSpan(bottom * width, width);
            foreach ((int left, int right) in stretches[..count])
            {
                sum += lower[right] - upper[right] - (lower[left] - upper[left]);
            }
        }

        mean = sum / ((double)resample.Size * resample.Size);
        return Math.Abs(sum) >= LeastShare * count * _inexactSize;
    }
}
