using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>
/// The sums of a <see cref="TermSet"/> in each batch. A row holds a centre for each kernel and then the sums about those. Each batch has
/// centres of its own, so no digits are lost far from 0 or under drift.
/// </summary>
internal sealed class MomentBatches(TermSet terms, int mostBatches) : IBatchStore
{
    private readonly int _kernels = terms.Kernels.Length;
    private readonly int _width = terms.Kernels.Length + terms.Terms.Length;
    private double[] _rows = [];
    private double[] _incoming = [];

    public TermSet Terms => terms;

    public int Batches { get; private set; }

    public Span<double> Row(int batch) => _rows.AsSpan(batch * _width, _width);

    public void Open()
    {
        Allocate();
        Row(Batches++).Clear();
    }

    /// <summary>Takes in one kernel's values at some windows, and writes their distances from a centre for <see cref="Add"/>.</summary>
    public void Centre(int kernel, ReadOnlySpan<double> values, Span<double> distances)
    {
        _incoming[kernel] = Reductions.Middle(values);
        _incoming[_kernels + terms.Powers[kernel].First] = SummingPasses.Centre(values, _incoming[kernel], distances);
    }

    /// <summary>Adds those windows to the last batch.</summary>
    /// <param name="distances">What <see cref="Centre"/> wrote for each kernel of the terms.</param>
    /// <param name="count">The number of windows.</param>
    /// <param name="products">Room for a product of each degree.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(double[][] distances, int count, double[][] products)
    {
        (int[][] all, int[] lastFactors) = (terms.Terms, terms.LastFactors);
        Span<double> sums = _incoming.AsSpan(_kernels);
        ReadOnlySpan<double> firstFactor = [];
        sums[0] = count;
        for (int term = 1; term < all.Length; term++)
        {
            int degree = all[term].Length;
            ReadOnlySpan<double> factor = distances[lastFactors[term]].AsSpan(0, count);
            if (degree == 1)
            {
                firstFactor = factor;
                continue;
            }

            ReadOnlySpan<double> others = degree == 2 ? firstFactor : products[degree - 1].AsSpan(0, count);
            bool isExtended = term + 1 < all.Length && all[term + 1].Length > degree;
            sums[term] = isExtended ? SummingPasses.Multiply(others, factor, products[degree]) : Reductions.Dot(others, factor);
        }

        Join(Row(Batches - 1), _incoming);
    }

    public void Regroup(ReadOnlySpan<int> ends)
    {
        for (int joined = 0, batch = 0; joined < ends.Length; joined++)
        {
            Row(batch++).CopyTo(Row(joined));
            while (batch < ends[joined])
            {
                Join(Row(joined), Row(batch++));
            }
        }

        Batches = ends.Length;
    }

    public void Take(IBatchStore twin, int batch)
    {
        ((MomentBatches)twin).Row(batch).CopyTo(_incoming);
        Join(Row(Batches - 1), _incoming);
    }

    public void CopyFrom(IBatchStore twin, int room)
    {
        var source = (MomentBatches)twin;
        (_rows, _incoming, Batches) = ([.. source._rows], [.. source._incoming], source.Batches);
    }

    public void Write(BinaryWriter writer) => writer.WriteAll(_rows.AsSpan(0, Batches * _width));

    public void Read(BinaryReader reader, int batches)
    {
        Allocate();
        reader.ReadAll(_rows.AsSpan(0, (Batches = batches) * _width));
    }

    /// <summary>The row of all batches together.</summary>
    public double[] Total()
    {
        double[] total = new double[_width];
        for (int batch = 0; batch < Batches; batch++)
        {
            Join(total, Row(batch).ToArray());
        }

        return total;
    }

    /// <summary>Moves a row's sums to another centre of one kernel.</summary>
    public void Recentre(Span<double> row, int kernel, double centre)
    {
        terms.Shift(row[_kernels..], kernel, row[kernel] - centre);
        row[kernel] = centre;
    }

    private void Allocate()
    {
        if (_rows.Length == 0)
        {
            (_rows, _incoming) = (new double[mostBatches * _width], new double[_width]);
        }
    }

    /// <summary>The second row is overwritten.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Join(Span<double> row, Span<double> other)
    {
        if (other[_kernels] == 0)
        {
            return;
        }

        if (row[_kernels] == 0)
        {
            other[.._kernels].CopyTo(row);
        }

        for (int kernel = 0; kernel < _kernels; kernel++)
        {
            double centre = CommonCentre(row, other, kernel);
            Recentre(row, kernel, centre);
            Recentre(other, kernel, centre);
        }

        for (int place = _kernels; place < _width; place++)
        {
            row[place] += other[place];
        }
    }

    /// <summary>The mean, or 0 where that lies within a standard deviation of it. Counts and rare losses then stay exact.</summary>
    private double CommonCentre(ReadOnlySpan<double> a, ReadOnlySpan<double> b, int kernel)
    {
        (int first, int second) = (_kernels + terms.Powers[kernel].First, _kernels + terms.Powers[kernel].Second);
        (double count, double apart) = (a[_kernels] + b[_kernels], b[kernel] - a[kernel]);
        double shift = (a[first] + b[first] + (b[_kernels] * apart)) / count;
        double meanSquare = (a[second] + b[second] + (apart * ((2 * b[first]) + (b[_kernels] * apart)))) / count;
        double mean = a[kernel] + shift;
        return mean * mean > meanSquare - (shift * shift) && double.IsFinite(mean) ? mean : 0;
    }
}
