using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using StatGen.CompilerServices;

namespace StatGen;

/// <summary>
/// The means over pairs of one worker's resample, from its windows' masses. For an observer, each also finds every window's own sum over
/// the others, from which its influence follows.
/// </summary>
internal sealed class PairMeans(Resample resample, WindowMasses masses)
{
    private readonly double[] _masses = new double[resample.Windows.Count + 1];
    private double[]? _products;
    private int[]? _places;
    private int[]? _windows;
    private double[]? _rows;
    private double[]? _pseudoValues;

    private double Total => resample.Layout.Weights is { } weights ? Reductions.Sum(weights.AsSpan(0, resample.Size)) : resample.Size;

    /// <summary>Of any kernel, by a loop over the pairs of distinct windows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double OfAny<T>(T kernel, bool keepsRows)
        where T : struct, IPairKernel
    {
        int count = masses.List(_windows ??= new int[_masses.Length], _masses);
        RequireFew(count);
        Span<int> places = (_places ??= new int[_masses.Length]).AsSpan(0, count);
        for (int i = 0; i < count; i++)
        {
            places[i] = resample.Windows.Choice?.Places[_windows[i]] ?? _windows[i];
        }

        var reader = new WindowReader(resample.Windows);
        Span<double> values = (_products ??= new double[_masses.Length]).AsSpan(0, count);
        ReadOnlySpan<double> weights = _masses.AsSpan(0, count);
        Span<double> rows = Rows(keepsRows);
        double sum = 0;
        for (int i = 0; i < count; i++)
        {
            Cancellation.Check();
            Window x = reader[places[i]];
            for (int j = 0; j < values.Length; j++)
            {
                values[j] = kernel.At(x, reader[places[j]]);
            }

            double row = Reductions.Dot(weights, values);
            sum += weights[i] * row;
            if (keepsRows)
            {
                // A window is the first of some pairs and the second of others, and the kernel need not treat those alike.
                rows[_windows[i]] += row / 2;
                for (int j = 0; j < values.Length; j++)
                {
                    rows[_windows[j]] += weights[i] * values[j] / 2;
                }
            }
        }

        return sum / (Total * Total);
    }

    /// <summary>Of |a(x) - a(y)|. The gap between two neighbours in the order counts for each pair that has one on either side.</summary>
    public double OfDistances(ValueOrder order, bool keepsRows)
    {
        ReadOnlySpan<double> gaps = order.Gaps;
        masses.Accumulate(order, _masses);
        double total = _masses[order.Windows.Length];
        ReadOnlySpan<double> below = _masses.AsSpan(1, gaps.Length);
        Span<double> products = (_products ??= new double[_masses.Length]).AsSpan(0, gaps.Length);
        TensorPrimitives.Multiply(gaps, below, products);
        Span<double> rows = Rows(keepsRows);
        (double toLower, double toHigher) = (0, 0);
        for (int up = 0, down = gaps.Length - 1; keepsRows && down >= 0; up++, down--)
        {
            rows[order.Windows[up + 1]] += toLower += products[up];
            rows[order.Windows[down]] += toHigher += gaps[down] * (total - below[down]);
        }

        return 2 * Math.Abs(Reductions.CrossProducts(products, 0, below, total)) / (total * total);
    }

    /// <summary>Of sign(a(x) - a(y)) sign(b(x) - b(y)).</summary>
    public double OfSigns(ValueOrder first, ValueOrder second, bool keepsRows) =>
        masses.SumOfSigns(first, second, Rows(keepsRows)) / (Total * Total);

    /// <summary>For the last mean, which kept its rows, that mean plus the influence of the window at each place.</summary>
    public ReadOnlySpan<double> PseudoValues(double mean)
    {
        Span<double> values = (_pseudoValues ??= new double[resample.Capacity]).AsSpan(0, resample.Size);
        resample.Gather(_rows, values);
        TensorPrimitives.Multiply(values, 2 / Total, values);
        TensorPrimitives.Subtract(values, mean, values);
        return values;
    }

    private static void RequireFew(int windows)
    {
        if (windows > Limits.MaxPairWindows)
        {
            throw Guard.Error(
                "series",
                $"series has {windows} windows, but PairMean goes through the pairs of at most {Limits.MaxPairWindows} "
                    + $"(Limits.MaxPairWindows). Math.Abs of a difference and a product of two Math.Sign have no such limit in a "
                    + $"[Statistic] method, and nor has Ranks."
            );
        }
    }

    private Span<double> Rows(bool areKept)
    {
        Span<double> rows = areKept ? _rows ??= new double[resample.Windows.Count] : [];
        rows.Clear();
        return rows;
    }
}
