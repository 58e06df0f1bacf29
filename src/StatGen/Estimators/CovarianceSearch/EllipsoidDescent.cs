using System.Numerics.Tensors;

namespace StatGen;

/// <summary>
/// Descends to a local minimum by reweighting: the next ellipsoid has the weighted mean and the shape of the weighted covariance of the
/// rows. Each step is taken in the coordinates of the last, so nearly collinear columns cost no accuracy.
/// A flat ellipsoid comes back as null.
/// </summary>
internal sealed class EllipsoidDescent(Series data, FlatFits? flats)
{
    /// <summary>The step, in the ellipsoid's own coordinates, at which it has settled.</summary>
    private const double Tolerance = 1e-10;

    /// <summary>What rounding leaves of a step, for an ellipsoid of thickness 1.</summary>
    private const double RoundingOfStep = 1e-15;

    private readonly Cloud _cloud = new(data);
    private readonly double[] _weights = new double[data.Rows];
    private readonly double[] _slopes = new double[data.Rows];

    /// <summary>The mean and the covariance of all its rows.</summary>
    public Ellipsoid? Classical()
    {
        var sphere = Ellipsoid.Sphere(data.Columns);
        _cloud.Measure(sphere);
        Array.Fill(_weights, 1);
        return Reweighted(sphere, out _);
    }

    /// <summary>
    /// Lowers the volume of the ellipsoid whose distances have an M-scale of 1 under <see cref="Bisquare.HalfBreakdown"/>, as an
    /// S-estimate does. Another constant would only change the unit of the distances.
    /// </summary>
    public Ellipsoid? Shrink(Ellipsoid start, int mostSteps) => Descend(start, Bisquare.HalfBreakdown, keepsSize: false, mostSteps);

    /// <summary>Lowers the sum of rho among ellipsoids of one volume, as an MM-estimate does.</summary>
    public Ellipsoid? Reshape(Ellipsoid start, Bisquare loss, int mostSteps) => Descend(start, loss, keepsSize: true, mostSteps);

    private static int FirstThin(Ellipsoid ellipsoid, int columns)
    {
        int column = 0;
        while (column < columns && ellipsoid.Row(column)[column] >= FlatFits.Thinnest)
        {
            column++;
        }

        return column;
    }

    private Ellipsoid? Descend(Ellipsoid start, Bisquare loss, bool keepsSize, int mostSteps)
    {
        (Ellipsoid current, double size, bool isSettled) = (start, start.Size, false);
        for (int step = 0; ; step++)
        {
            _cloud.Measure(current);
            double scale = keepsSize ? size / current.Size : ScaleEquation.Solve(_cloud.Distances, data.Rows / 2.0, size / current.Size);
            size = scale * current.Size;
            if (scale == 0)
            {
                return null;
            }

            if (isSettled || step == mostSteps)
            {
                return current.Times(scale) with { Converged = isSettled };
            }

            loss.Weigh(_cloud.Distances, scale, _weights, _slopes);
            if (Reweighted(current, out isSettled) is not { } next)
            {
                return null;
            }

            current = next;
        }
    }

    private Ellipsoid? Reweighted(Ellipsoid current, out bool isSettled)
    {
        int p = data.Columns;
        var step = new Ellipsoid(new double[p], new double[p * p]);
        _cloud.Moments(_weights, step.Centre, step.Factor);
        int dependent = Cholesky.Factor(step.Factor, p);
        Ellipsoid next = current.Around(step);
        int thin = FirstThin(next, dependent < 0 ? p : dependent);
        isSettled = thin == p && IsShort(step, next);
        if (thin < p)
        {
            flats?.Check(next, thin);
        }

        return thin < p ? null : next;
    }

    /// <summary>Whether a step changes neither the centre nor the shape.</summary>
    private bool IsShort(Ellipsoid step, Ellipsoid reached)
    {
        (double size, double thickness) = (step.Factor[0], 1);
        double length = Math.Abs(TensorPrimitives.MaxMagnitude<double>(step.Centre));
        for (int i = 0; i < data.Columns; i++)
        {
            thickness = Math.Min(thickness, reached.Row(i)[i]);
            for (int j = 0; j <= i; j++)
            {
                length = Math.Max(length, Math.Abs(step.Row(i)[j] - (i == j ? size : 0)));
            }
        }

        return length / size <= Tolerance + (RoundingOfStep / thickness);
    }
}
