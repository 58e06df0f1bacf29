using System.Numerics.Tensors;

namespace StatGen;

/// <summary>
/// A replicate of a robust covariance: one reweighting step with the weights of the fit, and its linear correction, which give the m, A and
/// e of <see cref="CovarianceLinearization"/>. The scatter's root is L (I + A / 2), scaled so that the mean variance in the fit's
/// coordinates is exp(2 e). To first order the scatter is then exp(2 e) L (I + A) L', but it is a covariance matrix however large A is.
/// </summary>
internal sealed class CorrectedScatter(CovarianceLinearization fit, Ellipsoid ellipsoid, ScatterOutputs outputs, double[] estimate)
    : ITermFunction
{
    /// <summary>A mean weight below this is what rounding in the table leaves where only outliers were drawn.</summary>
    private const double Rounding = 1e-11;

    private readonly int _p = ellipsoid.Columns;

    /// <summary>The step in theta, and then e.</summary>
    private readonly double[] _step = new double[fit.Count + 1];
    private readonly double[] _theta = new double[fit.Count];
    private readonly double[] _bend = new double[ellipsoid.Factor.Length];
    private readonly double[] _byShift = new double[ellipsoid.Columns];
    private readonly double[] _byRoot = new double[ellipsoid.Factor.Length];
    private (double OfCentre, double OfShape) _divisors;

    /// <summary>The mean variance of I + A / 2 as a root, and the factor that makes up for it.</summary>
    private (double Spread, double Factor) _size;

    public bool TryLoad(ReadOnlySpan<double> means)
    {
        _divisors = (means[fit.Count + 1], means[fit.Count + 2]);
        TensorPrimitives.Divide(means[.._p], _divisors.OfCentre, _step);
        TensorPrimitives.Divide(means[_p..fit.Count], _divisors.OfShape, _step.AsSpan(_p));
        _step[^1] = means[fit.Count];
        for (int i = 0; i < _theta.Length; i++)
        {
            _theta[i] = Reductions.Dot(fit.Corrections[i], _step);
        }

        double spread = 1 + (Reductions.Dot(_theta.AsSpan(_p), _theta.AsSpan(_p)) / (4 * _p));
        _size = (spread, Math.Exp(_step[^1]) / Math.Sqrt(spread));
        for (int cell = 0; cell < fit.Triangle.Length; cell++)
        {
            (int row, int column) = fit.Triangle[cell];
            double half = _theta[_p + cell] / 2;
            _bend[(row * _p) + column] = _bend[(column * _p) + row] = row == column ? 1 + half : half / Math.Sqrt(2);
        }

        for (int i = 0; i < _p; i++)
        {
            outputs.Shift[i] = Reductions.Dot(ellipsoid.Row(i), _theta);
            for (int j = 0; j < _p; j++)
            {
                outputs.Root[(i * _p) + j] = _size.Factor * Reductions.Dot(ellipsoid.Row(i), _bend.AsSpan(j * _p, _p));
            }
        }

        outputs.Load();
        return _divisors.OfShape > Rounding;
    }

    public double Change(int output) => outputs.Value(output) - estimate[output];

    /// <summary>Goes back through <see cref="TryLoad"/>: from the root to theta, to the step, and to the means.</summary>
    public void Gradient(int output, Span<double> slopes)
    {
        Array.Clear(_byShift);
        Array.Clear(_byRoot);
        outputs.Gradient(output, _byShift, _byRoot);
        double bySize = Reductions.Dot(_byRoot, outputs.Root);
        Span<double> byStep = slopes[.._step.Length];
        byStep[^1] = bySize;
        for (int i = 0; i < _theta.Length; i++)
        {
            double byTheta = i < _p ? ThroughFactor(i, _byShift, stride: 1) : ByShape(i - _p, bySize);
            TensorPrimitives.MultiplyAdd(fit.Corrections[i], byTheta, byStep, byStep);
        }

        Span<double> ofCentre = slopes[.._p];
        Span<double> ofShape = slopes[_p..fit.Count];
        TensorPrimitives.Divide(ofCentre, _divisors.OfCentre, ofCentre);
        TensorPrimitives.Divide(ofShape, _divisors.OfShape, ofShape);
        slopes[fit.Count + 1] = -Reductions.Dot(ofCentre, _step);
        slopes[fit.Count + 2] = -Reductions.Dot(ofShape, _step.AsSpan(_p));
    }

    private double ByShape(int cell, double bySize)
    {
        (int row, int column) = fit.Triangle[cell];
        double bothCells = ThroughFactor(row, _byRoot.AsSpan(column), _p) + ThroughFactor(column, _byRoot.AsSpan(row), _p);
        double byBend = _size.Factor * bothCells / (row == column ? 4 : 2 * Math.Sqrt(2));
        return byBend - (bySize * _theta[_p + cell] / (4 * _p * _size.Spread));
    }

    /// <summary>The product of a column of L with values that lie so far apart.</summary>
    private double ThroughFactor(int column, ReadOnlySpan<double> values, int stride)
    {
        double sum = 0;
        for (int row = column; row < _p; row++)
        {
            sum += ellipsoid.Factor[(row * _p) + column] * values[row * stride];
        }

        return sum;
    }
}
