using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace StatGen.Models;

/// <summary>
/// Minimises a smooth function by BFGS, with slopes from differences. It is scaled for -2 log likelihood per row, in coordinates
/// of about unit size. An infinite value marks a point to step back from. One instance serves one thread.
/// </summary>
/// <remarks>Math.NET's allocates at every step, which a refit inside a replicate must not.</remarks>
internal sealed class QuasiNewton
{
    private const int MostIterations = 300;
    private const int MostShortenings = 25;
    private const double LongestMove = 1;
    private const double ForwardStep = 1e-6;
    private const double CentralStep = 1e-5;
    private const double CurvatureStep = 1e-3;
    private const double FlatEnough = 1e-4;

    /// <summary>Values this close differ by rounding, so near the minimum only the slopes can lead on.</summary>
    private const double Rounding = 1e-14;

    private readonly Func<ReadOnlySpan<double>, double> _objective;
    private readonly int _size;
    private readonly double[] _firstInverse;
    private readonly double[] _inverse;
    private readonly double[] _gradient;
    private readonly double[] _gradientChange;
    private readonly double[] _move;
    private readonly double[] _trial;

    public QuasiNewton(int size, Func<ReadOnlySpan<double>, double> objective)
    {
        (_size, _objective) = (size, objective);
        (_firstInverse, _inverse) = (new double[size * size], new double[size * size]);
        (_gradient, _gradientChange, _move, _trial) = (new double[size], new double[size], new double[size], new double[size]);
        for (int i = 0; i < size; i++)
        {
            // A coefficient of white noise has a curvature of 2.
            _firstInverse[(i * size) + i] = 0.5;
        }
    }

    /// <summary>
    /// Makes later searches begin with the curvature at this point, raised to a least value in every direction. It allocates.
    /// </summary>
    public void LearnCurvature(double[] point, double least)
    {
        Matrix<double> curvature = CreateMatrix.Dense<double>(_size, _size);
        for (int i = 0; i < _size; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double twist = Moved(i, 1, j, 1) - Moved(i, 1, j, -1) - Moved(i, -1, j, 1) + Moved(i, -1, j, -1);
                curvature[i, j] = curvature[j, i] = twist / (4 * CurvatureStep * CurvatureStep);
            }
        }

        if (_size > 0 && curvature.ForAll(double.IsFinite, Zeros.Include))
        {
            DenseMatrices.InvertMagnitudes(curvature, least).ToRowMajorArray().CopyTo(_firstInverse, 0);
        }

        double Moved(int first, int firstSign, int second, int secondSign)
        {
            point.CopyTo(_trial, 0);
            _trial[first] += firstSign * CurvatureStep;
            _trial[second] += secondSign * CurvatureStep;
            return _objective(_trial);
        }
    }

    /// <summary>
    /// Moves the point downhill until a step gains less than the tolerance and promises no more. Returns the value there.
    /// </summary>
    public double Minimize(Span<double> point, double tolerance) => Descend(point, tolerance, isPrecise: false);

    /// <summary>Goes on from near a minimum until only rounding is left, which fixes the point to about eight digits.</summary>
    public double Polish(Span<double> point) => Descend(point, 1e-17, isPrecise: true);

    public bool IsFlat(ReadOnlySpan<double> point) =>
        TryGradient(point, _objective(point), isPrecise: true) && _gradient.All(slope => Math.Abs(slope) < FlatEnough);

    private double Descend(Span<double> point, double tolerance, bool isPrecise)
    {
        const int MostIdleSteps = 4;
        double value = _objective(point);
        double gain = double.PositiveInfinity;
        if (_size == 0 || !TryGradient(point, value, isPrecise))
        {
            return value;
        }

        _firstInverse.CopyTo(_inverse, 0);
        for (int iteration = 0, idleSteps = 0; iteration < MostIterations && idleSteps < MostIdleSteps; iteration++)
        {
            Multiply(_gradient, -1, _move);
            double promised = -Reductions.Dot(_gradient, _move) / 2;
            bool isDone = promised < tolerance && gain < (10 * tolerance) + Rounding;
            if (isDone || !(promised > 0) || !TryStep(point, value, out double lower))
            {
                break;
            }

            (gain, value) = (value - lower, lower);
            idleSteps = gain < Rounding ? idleSteps + 1 : 0;
            _gradient.CopyTo(_gradientChange, 0);
            if (!TryGradient(point, value, isPrecise))
            {
                break;
            }

            TensorPrimitives.Subtract(_gradient, _gradientChange, _gradientChange);
            UpdateInverse();
        }

        return value;
    }

    /// <summary>Finds a length of the move that goes far enough down (Armijo's rule), and takes it.</summary>
    private bool TryStep(Span<double> point, double value, out double lower)
    {
        double slope = Reductions.Dot(_gradient, _move);
        double longest = LongestMove / Math.Abs(TensorPrimitives.MaxMagnitude<double>(_move));
        double length = Math.Min(1, longest);
        lower = ValueAlong(point, length);
        int shortenings = 0;
        for (; !(lower <= value + (1e-4 * length * slope) + Rounding); shortenings++)
        {
            if (shortenings == MostShortenings)
            {
                return false;
            }

            double bottomOfParabola = -slope * length / (2 * (lower - value - (slope * length)));
            length *= Math.Clamp(bottomOfParabola, 0.1, 0.5);
            lower = ValueAlong(point, length);
        }

        // Along a ridge the function falls almost in a line, and the move is far too short.
        while (shortenings == 0 && length < longest && lower < value + (0.75 * length * slope) - Rounding)
        {
            double longer = Math.Min(3 * length, longest);
            double further = ValueAlong(point, longer);
            if (!(further < lower))
            {
                break;
            }

            (length, lower) = (longer, further);
        }

        TensorPrimitives.Multiply(_move, length, _move);
        TensorPrimitives.Add(point, _move, point);
        return true;
    }

    private double ValueAlong(ReadOnlySpan<double> point, double length)
    {
        TensorPrimitives.MultiplyAdd(_move, length, point, _trial);
        return _objective(_trial);
    }

    private bool TryGradient(ReadOnlySpan<double> point, double value, bool isPrecise)
    {
        point.CopyTo(_trial);
        double step = isPrecise ? CentralStep : ForwardStep;
        for (int i = 0; i < _size; i++)
        {
            _trial[i] = point[i] + step;
            double above = _objective(_trial);
            _trial[i] = point[i] - step;
            _gradient[i] = isPrecise ? (above - _objective(_trial)) / (2 * step) : (above - value) / step;
            _trial[i] = point[i];
        }

        return Reductions.IndexOfNonFinite(_gradient) < 0;
    }

    /// <summary>The BFGS formula. A step that met no upward curvature teaches nothing.</summary>
    private void UpdateInverse()
    {
        double curvature = Reductions.Dot(_move, _gradientChange);
        if (!(curvature > 0))
        {
            return;
        }

        double[] expectedMove = _trial;
        Multiply(_gradientChange, 1, expectedMove);
        double weight = 1 + (Reductions.Dot(_gradientChange, expectedMove) / curvature);
        for (int i = 0; i < _size; i++)
        {
            for (int j = 0; j < _size; j++)
            {
                double crossed = (expectedMove[i] * _move[j]) + (_move[i] * expectedMove[j]);
                _inverse[(i * _size) + j] += ((weight * _move[i] * _move[j]) - crossed) / curvature;
            }
        }
    }

    private void Multiply(ReadOnlySpan<double> vector, double sign, Span<double> product)
    {
        for (int i = 0; i < _size; i++)
        {
            product[i] = sign * Reductions.Dot(_inverse.AsSpan(i * _size, _size), vector);
        }
    }
}
