using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace StatGen;

/// <summary>Rows in robust units, with their coordinates in the <see cref="Ellipsoid"/> that they were last measured by.</summary>
internal sealed class Cloud(Series data)
{
    private readonly double[] _coordinates = new double[data.Values.Length];
    private readonly double[] _weighted = new double[data.Rows];

    public Series Data => data;

    public double[] Distances { get; } = new double[data.Rows];

    public ReadOnlySpan<double> Coordinate(int column) => _coordinates.AsSpan(column * data.Rows, data.Rows);

    public void Measure(Ellipsoid ellipsoid)
    {
        Cancellation.Check();
        Array.Clear(Distances);
        for (int j = 0; j < data.Columns; j++)
        {
            Span<double> z = _coordinates.AsSpan(j * data.Rows, data.Rows);
            ReadOnlySpan<double> row = ellipsoid.Row(j);
            TensorPrimitives.Subtract(data.Column(j), ellipsoid.Centre[j], z);
            for (int k = 0; k < j; k++)
            {
                Subtract(z, row[k], Coordinate(k));
            }

            TensorPrimitives.Multiply(z, 1 / row[j], z);
            TensorPrimitives.MultiplyAdd(z, z, Distances, Distances);
        }

        TensorPrimitives.Sqrt(Distances, Distances);
    }

    /// <summary>Writes the weighted mean of the coordinates, and the lower triangle of their weighted covariance.</summary>
    public void Moments(ReadOnlySpan<double> weights, Span<double> mean, Span<double> covariance)
    {
        double total = Reductions.Sum(weights);
        for (int i = 0; i < data.Columns; i++)
        {
            // The weight comes first, so that an outlier's 0 meets no product that has overflowed.
            mean[i] = Reductions.Dot(weights, Coordinate(i)) / total;
            TensorPrimitives.Subtract(Coordinate(i), mean[i], _weighted);
            TensorPrimitives.Multiply(_weighted, weights, _weighted);
            for (int j = 0; j <= i; j++)
            {
                covariance[(i * data.Columns) + j] = Reductions.CrossProducts(_weighted, 0, Coordinate(j), mean[j]) / total;
            }
        }
    }

    /// <summary>The innermost loop of the search. That of <c>TensorPrimitives</c> is slow until the runtime compiles it again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Subtract(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        Span<Vector256<double>> targets = MemoryMarshal.Cast<double, Vector256<double>>(target);
        ReadOnlySpan<Vector256<double>> sources = MemoryMarshal.Cast<double, Vector256<double>>(source);
        for (int i = 0; i < targets.Length; i++)
        {
            targets[i] -= factor * sources[i];
        }

        for (int i = Vector256<double>.Count * targets.Length; i < target.Length; i++)
        {
            target[i] -= factor * source[i];
        }
    }
}
