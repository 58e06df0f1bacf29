using System.Runtime.CompilerServices;

namespace StatGen.Models;

/// <summary>A sum of logarithms. One costs more than the rest of a filter's step, so factors are multiplied while that is safe.</summary>
internal struct LogProduct()
{
    private double _sum;
    private double _product = 1;

    public readonly double Value => _sum + Math.Log(_product);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Multiply(double factor)
    {
        _product *= factor;
        if (_product is > 1e100 or < 1e-100)
        {
            (_sum, _product) = (_sum + Math.Log(_product), 1);
        }
    }
}
