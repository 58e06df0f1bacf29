using System.Numerics.Tensors;

namespace StatGen.Models;

/// <summary>A <see cref="KernelRegression"/> of a series on its own lags, which can be evaluated at any past.</summary>
internal sealed class KernelAutoregression
{
    private readonly double _bandwidth;
    private readonly double _inverseDeviation;

    /// <summary>The first row of each window that stands for the data.</summary>
    private readonly int[] _starts;

    /// <summary>For each place in those windows, its values. The last is the response.</summary>
    private readonly double[][] _places;

    public KernelAutoregression(ReadOnlySpan<double> series, int order, double bandwidth)
    {
        double[] x = series.ToArray();
        double deviation = KernelNoise.Standardize(x).Deviation;
        (_bandwidth, _inverseDeviation) = (bandwidth, deviation > 0 ? 1 / deviation : 0);
        _starts = KernelRegression.Neighbours(x.Length - order);
        _places = [.. Enumerable.Range(0, order + 1).Select(place => Array.ConvertAll(_starts, start => x[start + place]))];
    }

    /// <summary>It allocates nothing, and any thread may call it.</summary>
    public double Mean(ReadOnlySpan<double> past) => Mean(past, leftOut: -1);

    /// <summary>Each window is left out of its own mean.</summary>
    public double[] Residuals(ReadOnlySpan<double> series)
    {
        int order = _places.Length - 1;
        double[] residuals = new double[series.Length - order];
        for (int start = 0; start < residuals.Length; start++)
        {
            Cancellation.Check();
            residuals[start] = series[start + order] - Mean(series.Slice(start, order), Array.BinarySearch(_starts, start));
        }

        return residuals;
    }

    private double Mean(ReadOnlySpan<double> past, int leftOut)
    {
        Span<double> weights = stackalloc double[_starts.Length];
        Span<double> offsets = stackalloc double[_starts.Length];
        weights.Clear();
        for (int place = 0; place < past.Length; place++)
        {
            TensorPrimitives.Subtract(_places[place], past[place], offsets);
            TensorPrimitives.Multiply(offsets, _inverseDeviation, offsets);
            TensorPrimitives.MultiplyAdd(offsets, offsets, weights, weights);
        }

        double total = KernelRegression.Weigh(weights, leftOut, _bandwidth);
        TensorPrimitives.Subtract(_places[^1], past[^1], offsets);
        return past[^1] + (Reductions.Dot(weights, offsets) / total);
    }
}
