using System.Numerics.Tensors;

namespace StatGen;

/// <summary>
/// How an S or MM fit answers to a small change in its rows' weights, in its own coordinates z, where it has the centre 0 and the
/// scatter I. It moves to the centre m and the scatter exp(2 e) (I + A), where A has no trace.
/// </summary>
/// <remarks>
/// With t = z'z, a row's features f are 2 z, and then the lower triangle of z z' - t I / p, times the root of 2 off the diagonal. Theta
/// holds m, and then A in the same way. The fit solves mean w(t) f = 0, and one reweighting step is D^-1 mean w f, where the diagonal D
/// holds 2 mean w for m and mean w t / p for A. The fit itself moves by H^-1 (D step - 2 e mean w' t f), with H = D + mean w' f f'. The
/// scale is the least that the S-estimate can reach, so to first order it does not feel that estimate's own move. With the distances d
/// of that estimate, e = (mean rho0(d) - 1/2) / mean rho0'(d) d.
/// </remarks>
internal sealed class CovarianceLinearization
{
    private readonly Cloud _cloud;
    private readonly int _columns;

    private CovarianceLinearization(CovarianceSolution solution)
    {
        (_cloud, _columns) = (solution.MeasuredBy(solution.Fit), solution.Columns);
        Triangle = [.. from row in Enumerable.Range(0, _columns) from column in Enumerable.Range(0, row + 1) select (row, column)];
        Weights = Array.ConvertAll(_cloud.Distances, solution.Loss.Weight);
        Squares = Array.ConvertAll(_cloud.Distances, distance => Math.Pow(Math.Min(distance, solution.Loss.Tuning), 2));
        double[] initial = solution.MeasuredBy(solution.Initial).Distances;
        double slope = solution.InitialLoss.Sums(initial, 1).Moment / initial.Length;
        ScaleInfluence = Array.ConvertAll(initial, distance => (solution.InitialLoss.Rho(distance) - 0.5) / slope);
    }

    /// <summary>The cells of A, in the order of theta.</summary>
    public (int Row, int Column)[] Triangle { get; }

    /// <summary>The length of theta.</summary>
    public int Count => _columns + Triangle.Length;

    public double[] Weights { get; }

    /// <summary>t, which stops growing where the weight ends.</summary>
    public double[] Squares { get; }

    /// <summary>Each row's term of e.</summary>
    public double[] ScaleInfluence { get; }

    /// <summary>For each entry of theta: its row of H^-1 D, and then what e adds to it.</summary>
    public double[][] Corrections { get; private set; } = [];

    /// <summary>Null for a fit that is no strict minimum.</summary>
    public static CovarianceLinearization? Of(CovarianceSolution solution)
    {
        var result = new CovarianceLinearization(solution);
        return result.TryCorrect(solution.Loss) ? result : null;
    }

    /// <summary>Writes one feature of every row, times a weight that is 0 wherever the row's own is.</summary>
    public void WriteFeature(int feature, ReadOnlySpan<double> weights, Span<double> values) =>
        WriteFeature(feature, weights, values, 0..weights.Length);

    private void WriteFeature(int feature, ReadOnlySpan<double> weights, Span<double> values, Range rows)
    {
        (int row, int column) = feature < _columns ? (feature, -1) : Triangle[feature - _columns];
        TensorPrimitives.Multiply(weights[rows], _cloud.Coordinate(row)[rows], values);
        if (column < 0)
        {
            TensorPrimitives.Multiply(values, 2, values);
            return;
        }

        TensorPrimitives.Multiply(values, _cloud.Coordinate(column)[rows], values);
        if (row != column)
        {
            TensorPrimitives.Multiply(values, Math.Sqrt(2), values);
            return;
        }

        using var trace = new Scratch<double>(values.Length);
        TensorPrimitives.Multiply(weights[rows], Squares.AsSpan(rows), trace.Span);
        TensorPrimitives.MultiplyAdd(trace.Span, -1.0 / _columns, values, values);
    }

    private bool TryCorrect(Bisquare loss)
    {
        int n = Weights.Length;
        (double ofCentre, double ofShape) = (2 * Reductions.Sum(Weights) / n, Reductions.Dot(Weights, Squares) / (n * _columns));
        double[] diagonal = [.. Enumerable.Range(0, Count).Select(feature => feature < _columns ? ofCentre : ofShape)];
        (double[] curvature, double[] ofScale) = Curvature(loss, diagonal);
        if (Cholesky.Factor(curvature, Count, Cancellation.Current) >= 0)
        {
            return false;
        }

        Cholesky.Solve(curvature, ofScale);
        Corrections = new double[Count][];
        for (int i = 0; i < Count; i++)
        {
            // H is symmetric, so a column of its inverse is a row too.
            Cancellation.Check();
            Span<double> row = (Corrections[i] = new double[Count + 1]).AsSpan(0, Count);
            row[i] = 1;
            Cholesky.Solve(curvature, row);
            TensorPrimitives.Multiply(row, diagonal, row);
            Corrections[i][Count] = ofScale[i];
        }

        return true;
    }

    /// <summary>The lower triangle of H, and -2 mean w' t f. The rows come in stretches, whose features fit the cache.</summary>
    private (double[] Curvature, double[] OfScale) Curvature(Bisquare loss, double[] diagonal)
    {
        const int Stretch = 256;
        int n = Weights.Length;

        // The root of -w' / n, for w = (1 - t / c^2)^2.
        double[] roots = Array.ConvertAll(Weights, weight => Math.Sqrt(2 * Math.Sqrt(weight) / n) / loss.Tuning);
        double[] rootsBySquares = [.. roots.Zip(Squares, (root, square) => root * square)];
        (double[] curvature, double[] ofScale, double[] features) = (
            new double[Count * Count],
            new double[Count],
            new double[Count * Stretch]
        );
        for (int first = 0; first < n; first += Stretch)
        {
            Cancellation.Check();
            int length = Math.Min(Stretch, n - first);
            for (int i = 0; i < Count; i++)
            {
                Span<double> feature = features.AsSpan(i * Stretch, length);
                WriteFeature(i, roots, feature, first..(first + length));
                ofScale[i] += 2 * Reductions.Dot(feature, rootsBySquares.AsSpan(first, length));
                curvature[(i * Count) + i] += first == 0 ? diagonal[i] : 0;
                for (int j = 0; j <= i; j++)
                {
                    curvature[(i * Count) + j] -= Reductions.Dot(feature, features.AsSpan(j * Stretch, length));
                }
            }
        }

        return (curvature, ofScale);
    }
}
