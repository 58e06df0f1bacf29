using System.Numerics.Tensors;
using StatGen.Models;

namespace StatGen;

/// <summary>
/// One worker's room to run a model in. The paths are deviations from the sample means, so that a large offset costs no digits.
/// </summary>
internal sealed class ModelPaths(Series data, Dynamics dynamics, int rows, int burnIn)
{
    private readonly double[] _means = [.. Enumerable.Range(0, data.Columns).Select(column => Reductions.Mean(data.Column(column)))];

    /// <summary>For each column, the starting rows and then a place for each shock.</summary>
    public double[][] Paths { get; } =
    [.. Enumerable.Range(0, data.Columns).Select(_ => new double[Math.Max(burnIn + rows, dynamics.StartRows)])];

    public int Steps => Paths[0].Length - dynamics.StartRows;

    /// <summary>Copies the starting rows from this row of the data on.</summary>
    public void StartAt(int source)
    {
        for (int column = 0; column < Paths.Length; column++)
        {
            TensorPrimitives.Subtract(data.Column(column).Slice(source, dynamics.StartRows), _means[column], Paths[column]);
        }
    }

    /// <summary>Writes the rows after the burn-in, back at the data's level.</summary>
    public void CopyTo(Span<double> values)
    {
        for (int column = 0; column < Paths.Length; column++)
        {
            TensorPrimitives.Add(Paths[column].AsSpan(burnIn, rows), _means[column], values[(column * rows)..]);
        }
    }
}
