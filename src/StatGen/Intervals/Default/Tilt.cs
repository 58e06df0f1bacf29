using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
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

    private readonly double[] _influence;

    /// <summary>The influence's farthest value on the side that gains weight, and that on the other.</summary>
    private readonly double _top;
    private readonly double _bottom;

    /// <summary>Where it takes no other values, as a quantile's does, the share of the windows at the top; otherwise null.</summary>
    private readonly double? _shareAtTop;
    private (double Steepness, double Radius, double Slope) _last;

    /// <param name="influence">With mean 0, and not all 0.</param>
    /// <param name="side">1 to raise its mean, and -1 to lower it.</param>
    public Tilt(double[] influence, int side)
    {
        (double lowest, double highest) = Reductions.Range(influence);
        (_influence, _top, _bottom) = side > 0 ? (influence, highest, lowest) : (influence, lowest, highest);
        int atTop = CountOf(_top);
        _shareAtTop = atTop + CountOf(_bottom) == influence.Length ? (double)atTop / influence.Length : null;
        _last = (0, 0, Math.Sqrt(Reductions.Dot(influence, influence)) / Math.Abs(_top));

        // Whole numbers are compared a vector at a time.
        int CountOf(double value) => MemoryMarshal.Cast<double, long>(influence.AsSpan()).Count(BitConverter.DoubleToInt64Bits(value));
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
            double steepness = next > low && next <= high ? next : (low + high) / 2;
            mean = _shareAtTop is { } share ? WeighTwoValues(steepness, share) : Weigh(steepness, weights);
            (low, high) = _last.Radius < radius ? (_last.Steepness, high) : (low, _last.Steepness);
            if (Math.Abs(_last.Radius - radius) <= Tolerance * radius || low == Steepest)
            {
                break;
            }
        }

        if (_shareAtTop is null)
        {
            TensorPrimitives.Multiply(weights, 1 / mean, weights);
        }
        else
        {
            WriteTwoValues(weights, mean);
        }
    }

    /// <summary>The weight of a value, where the heaviest is 1 / rest.</summary>
    private double WeightOf(double value, double rest) => _top / (_top - value + (value * rest));

    /// <summary>Writes the weights at which the heaviest is exp(steepness), and returns their mean.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Weigh(double steepness, Span<double> weights)
    {
        // Products of sixteen weights cannot leave the range of a double, and spare most of the logarithms.
        const int Chunk = 64;
        (double rest, int n, Vector256<double> top) = (Math.Exp(-steepness), _influence.Length, Vector256.Create(_top));
        (double logs, int i) = (0, 0);
        while (i <= n - Chunk)
        {
            Vector256<double> product = Vector256<double>.One;
            for (int end = i + Chunk; i < end; i += Vector256<double>.Count)
            {
                Vector256<double> value = Vector256.Create(_influence, i);
                Vector256<double> weight = top / (top - value + (value * rest));
                weight.CopyTo(weights[i..]);
                product *= weight;
            }

            logs += Math.Log(product[0]) + Math.Log(product[1]) + Math.Log(product[2]) + Math.Log(product[3]);
        }

        for (; i < n; i++)
        {
            logs += Math.Log(weights[i] = WeightOf(_influence[i], rest));
        }

        // In a long series all weights are near 1, and their plain sum would round off more than the radius may miss by.
        double mean = 1 + (Reductions.Sum(weights, centre: 1) / n);
        return Reach(steepness, mean, logs, Reductions.CrossProducts(weights, mean, weights, mean));
    }

    /// <summary>The same with no pass over the windows, and so with no weights written.</summary>
    private double WeighTwoValues(double steepness, double share)
    {
        (double rest, int n) = (Math.Exp(-steepness), _influence.Length);
        (double heavy, double light) = (WeightOf(_top, rest), WeightOf(_bottom, rest));
        double logs = n * ((share * Math.Log(heavy)) + ((1 - share) * Math.Log(light)));
        return Reach(steepness, light + (share * (heavy - light)), logs, n * share * (1 - share) * (heavy - light) * (heavy - light));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteTwoValues(Span<double> weights, double mean)
    {
        double rest = Math.Exp(-_last.Steepness);
        ReadOnlySpan<double> lightAndHeavy = [WeightOf(_bottom, rest) / mean, WeightOf(_top, rest) / mean];
        (long top, double[] influence) = (BitConverter.DoubleToInt64Bits(_top), _influence);
        for (int i = 0; i < influence.Length; i++)
        {
            weights[i] = lightAndHeavy[BitConverter.DoubleToInt64Bits(influence[i]) == top ? 1 : 0];
        }
    }

    /// <summary>Notes the radius and its slope, from the weights' mean, logarithms and centred squares. Returns that mean.</summary>
    private double Reach(double steepness, double mean, double logs, double squares)
    {
        (double rest, double radius) = (Math.Exp(-steepness), Math.Sqrt(Math.Max(0, 2 * ((_influence.Length * Math.Log(mean)) - logs))));
        _last = (steepness, radius, squares / mean * rest / (1 - rest) / radius);
        return mean;
    }
}
