using System.Numerics.Tensors;

namespace StatGen.Models;

/// <summary>
/// Tells whether a VAR is stationary without eigenvalues, which would allocate. It squares the companion matrix again and again:
/// a power whose norm is below 1 proves that it is, and one whose trace passes the size proves that it is not.
/// </summary>
internal sealed class VarStability(int size, CancellationToken cancellation)
{
    /// <summary>A shock that has not faded in 2 to this power steps counts as lasting.</summary>
    private const int MostSquarings = 16;

    private double[] _power = new double[size * size];
    private double[] _square = new double[size * size];

    public bool IsStationary(double[][] slopes)
    {
        Array.Clear(_power);
        for (int row = 0; row < size; row++)
        {
            if (row < slopes.Length)
            {
                slopes[row].CopyTo(_power, row * size);
            }
            else
            {
                _power[(row * size) + row - slopes.Length] = 1;
            }
        }

        for (int squarings = 0; squarings < MostSquarings; squarings++)
        {
            (double norm, double trace) = (0, 0);
            for (int row = 0; row < size; row++)
            {
                norm = Math.Max(norm, Reductions.SumOfMagnitudes(_power.AsSpan(row * size, size)));
                trace += _power[(row * size) + row];
            }

            if (norm < 1 || !(Math.Abs(trace) < size))
            {
                return norm < 1;
            }

            Square();
        }

        return false;
    }

    private void Square()
    {
        cancellation.ThrowIfCancellationRequested();
        Array.Clear(_square);
        for (int row = 0; row < size; row++)
        {
            Span<double> result = _square.AsSpan(row * size, size);
            for (int k = 0; k < size; k++)
            {
                TensorPrimitives.MultiplyAdd(_power.AsSpan(k * size, size), _power[(row * size) + k], result, result);
            }
        }

        (_power, _square) = (_square, _power);
    }
}
