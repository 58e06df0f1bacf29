namespace StatGen;

/// <summary>
/// The eigenvalues and eigenvectors of R R', by Jacobi's rotations of the rows of R until they are orthogonal. Small eigenvalues keep their
/// digits, however unlike the rows are in size.
/// </summary>
/// <remarks>Math.NET's decomposition allocates, which a replicate must not.</remarks>
internal sealed class RowRotations(int size)
{
    /// <summary>Rows with a smaller cosine count as orthogonal.</summary>
    private const double Tolerance = 1e-14;
    private const int MostSweeps = 60;

    /// <summary>Each row of V' R, and after it that of V'.</summary>
    private readonly double[] _rows = new double[2 * size * size];
    private readonly double[] _values = new double[size];
    private readonly int[] _order = new int[size];

    /// <summary>An eigenvalue, the largest first.</summary>
    public double Value(int place) => _values[_order[place]];

    /// <summary>Its eigenvector v, of length 1.</summary>
    public ReadOnlySpan<double> Vector(int place) => Whole(_order[place])[size..];

    /// <summary>v' R.</summary>
    public ReadOnlySpan<double> Image(int place) => Whole(_order[place])[..size];

    /// <param name="root">R, row after row.</param>
    public void Decompose(ReadOnlySpan<double> root)
    {
        Array.Clear(_rows);
        for (int i = 0; i < size; i++)
        {
            root.Slice(i * size, size).CopyTo(Whole(i));
            Whole(i)[size + i] = 1;
        }

        for (int sweep = 0; sweep < MostSweeps && Sweep(); sweep++) { }

        for (int i = 0; i < size; i++)
        {
            int place = i;
            for (; place > 0 && Value(place - 1) < _values[i]; place--)
            {
                _order[place] = _order[place - 1];
            }

            _order[place] = i;
        }
    }

    /// <summary>Turns an eigenvector round, which leaves it one.</summary>
    public void Reverse(int place)
    {
        foreach (ref double value in Whole(_order[place]))
        {
            value = -value;
        }
    }

    private Span<double> Whole(int row) => _rows.AsSpan(2 * row * size, 2 * size);

    /// <summary>Goes through all pairs of rows, and says whether it turned any.</summary>
    private bool Sweep()
    {
        for (int i = 0; i < size; i++)
        {
            _values[i] = Reductions.Dot(Whole(i)[..size], Whole(i)[..size]);
        }

        bool hasTurned = false;
        for (int i = 1; i < size; i++)
        {
            for (int j = 0; j < i; j++)
            {
                hasTurned |= TryRotate(j, i);
            }
        }

        return hasTurned;
    }

    private bool TryRotate(int first, int second)
    {
        Span<double> a = Whole(first);
        Span<double> b = Whole(second);
        double product = Reductions.Dot(a[..size], b[..size]);
        if (!(Math.Abs(product) > Tolerance * Math.Sqrt(Math.Abs(_values[first] * _values[second]))))
        {
            return false;
        }

        double half = (_values[second] - _values[first]) / 2;
        double tangent = product / (half + Math.CopySign(Math.Sqrt((half * half) + (product * product)), half));
        double cosine = 1 / Math.Sqrt(1 + (tangent * tangent));
        double sine = tangent * cosine;
        for (int k = 0; k < a.Length; k++)
        {
            (a[k], b[k]) = ((cosine * a[k]) - (sine * b[k]), (sine * a[k]) + (cosine * b[k]));
        }

        _values[first] -= tangent * product;
        _values[second] += tangent * product;
        return true;
    }
}
