using System.Numerics.Tensors;
using StatGen.Robust;

namespace StatGen;

/// <summary>Weighted sums of the locations, and then the correlations of some pairs of columns.</summary>
internal sealed class CorrelationOutputs(CovarianceSolution fit, double[][] sums, (int First, int Second)[] pairs)
    : ScatterOutputs(fit.Columns)
{
    public override double Value(int output)
    {
        if (output >= sums.Length)
        {
            (int first, int second) = pairs[output - sums.Length];
            return RobustCovariance.Cosine(RowOf(Root, first), RowOf(Root, second));
        }

        double sum = 0;
        for (int j = 0; j < fit.Columns; j++)
        {
            sum += sums[output][j] * (fit.Location(j) + (fit.Units[j] * Shift[j]));
        }

        return sum;
    }

    public override void Gradient(int output, Span<double> byShift, Span<double> byRoot)
    {
        if (output < sums.Length)
        {
            TensorPrimitives.Multiply(sums[output], fit.Units, byShift);
            return;
        }

        (int first, int second) = pairs[output - sums.Length];
        SlopeOfCosine(RowOf(Root, first), RowOf(Root, second), RowOf(byRoot, first));
        SlopeOfCosine(RowOf(Root, second), RowOf(Root, first), RowOf(byRoot, second));
    }

    /// <summary>In a, it is the part of b that is orthogonal to a, over both lengths.</summary>
    private static void SlopeOfCosine(ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> slopes)
    {
        double along = Reductions.Dot(a, b) / Reductions.Dot(a, a);
        double lengths = Math.Sqrt(Reductions.Dot(a, a) * Reductions.Dot(b, b));
        for (int k = 0; k < a.Length; k++)
        {
            slopes[k] = (b[k] - (along * a[k])) / lengths;
        }
    }

    private Span<double> RowOf(Span<double> matrix, int row) => matrix.Slice(row * fit.Columns, fit.Columns);
}
