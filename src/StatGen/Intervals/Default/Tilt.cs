using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace StatGen;

/// <summary>
/// The likeliest weights of the windows under which the mean of an influence u has moved one way: 1 / (1 - a u), as in empirical
/// likelihood. Their radius is the root of -2 times the sum of log(n w). For independent windows it counts standard errors, and it
/// takes longer steps towards a long tail.
/// </summary>
internal sealed class Tilt
{
    /// <summary>The heaviest window then outweighs an ordinary one by exp of this, and nothing moves any more.</summary>
    private const double Steepest = 30;

    private const double Tolerance = 1e-7;
    private const int MostSteps = 60;

    /// <summary>The influence, as a share of its largest value on the side that gains weight.</summary>
    private readonly double[] _shares;
    private (double Steepness, double Radius, double Slope) _last;

    /// <param name="influence">With mean 0, and not all 0.</param>
    /// <param name="side">1 to raise its mean, and -1 to lower it.</param>
    public Tilt(double[] influence, int side)
    {
        (double lowest, double highest) = Reductions.Range(influence);
        double top = side > 0 ? highest : lowest;
        _shares = Array.ConvertAll(influence, value => value / top);
        _last = (0, 0, Math.Sqrt(Reductions.Dot(_shares, _shares)));
    }

    /// <summary>Writes the weights at a radius, with a mean of 1. Newton's method starts from the last, so radii should rise.</summary>
    public void Write(double radius, double[] weights)
    {
        if (radius <= 0)
        {
            Array.Fill(weights, 1);
            return;
        }

        (double low, double high, double mean) = (0, Steepest, 1);
        for (int step = 0; step < MostSteps; step++)
        {
            Cancellation.Check();
            double next = Math.Min(Steepest, _last.Steepness + ((radius - _last.Radius) / _last.Slope));
            mean = Weigh(next > low && next <= high ? next : (low + high) / 2, weights);
            (low, high) = _last.Radius < radius ? (_last.Steepness, high) : (low, _last.Steepness);
            if (Math.Abs(_last.Radius - radius) <= Tolerance * radius || low == Steepest)
            {
                break;
            }
        }

        TensorPrimitives.Multiply(weights, 1 / mean, weights);
    }

    /// <summary>Writes the weights at which the heaviest is exp(steepness), and returns their mean.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Weigh(double steepness, Span<double> weights)
    {
        // Products of sixteen weights cannot leave the range of a double, and spare most of the logarithms.
        const int Chunk = 64;
        (double rest, int n) = (Math.Exp(-steepness), _shares.Length);
        (double logs, int i) = (0, 0);
        while (i <= n - Chunk)
        {
            Vector256<double> product = Vector256<double>.One;
            for (int end = i + Chunk; i < end; i += Vector256<double>.Count)
            {
                Vector256<double> share = Vector256.Create(_shares, i);
                Vector256<double> weight = Vector256<double>.One / (Vector256<double>.One - share + (share * rest));
                weight.CopyTo(weights[i..]);
                product *= weight;
            }

            logs += Math.Log(product[0]) + Math.Log(product[1]) + Math.Log(product[2]) + Math.Log(product[3]);
        }

        for (; i < n; i++)
        {
            logs += Math.Log(weights[i] = 1 / (1 - _shares[i] + (_shares[i] * rest)));
        }

        double mean = Reductions.Sum(weights) / n;
        double radius = Math.Sqrt(Math.Max(0, 2 * ((n * Math.Log(mean)) - logs)));
        _last = (steepness, radius, Reductions.CrossProducts(weights, mean, weights, mean) / mean * rest / (1 - rest) / radius);
        return mean;
    }
}
