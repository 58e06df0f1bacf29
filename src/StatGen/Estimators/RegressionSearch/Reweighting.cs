using System.Numerics.Tensors;

namespace StatGen;

/// <summary>
/// Descends to a local minimum of the M-scale (for S) or of the sum of rho at a fixed scale (for MM). Reweighted least
/// squares always descends, but slowly; once its steps are short, Newton's are taken wherever they descend too.
/// </summary>
internal sealed class Reweighting(RegressionDesign design, Bisquare loss, CancellationToken cancellation)
{
    // Steps are measured by the root mean square change of the fitted values, in scales.
    private const double Tolerance = 1e-10;
    private const double ShortStep = 0.05;
    private const double LongestNewtonStep = 0.2;

    private readonly double[] _residuals = new double[design.Rows],
        _weights = new double[design.Rows];
    private readonly double[] _slopes = new double[design.Rows],
        _scratch = new double[design.Rows];
    private readonly double[] _gram = new double[design.Count * design.Count];
    private readonly double[] _score = new double[design.Count],
        _step = new double[design.Count],
        _trial = new double[design.Count];

    private double _noise;

    /// <summary>Makes theta the plane that the other methods speak of.</summary>
    public void MoveTo(ReadOnlySpan<double> theta)
    {
        cancellation.ThrowIfCancellationRequested();
        design.Residuals(theta, _residuals);
        _noise = design.Noise(theta, _step);
    }

    public double Scale(double guess, double tolerance = ScaleEquation.FullAccuracy) =>
        ScaleEquation.Solve(_residuals, design.ScaleTarget, guess > 0 ? guess : 1, _noise, tolerance);

    public double SumOfRho(double scale) => loss.Sums(_residuals, scale).Rho;

    /// <summary>Moves theta by one reweighted least squares step and returns its length, or NaN if there is none.</summary>
    public double Reweight(Span<double> theta, double scale)
    {
        loss.Weigh(_residuals, scale, _weights, _slopes);
        return TryStep(_weights, theta, theta) / scale;
    }

    /// <summary>Iterates from a start, solving for the scale at each step or keeping it.</summary>
    public RegressionSolution Descend(RegressionSolution start, bool fixedScale, int maxIterations)
    {
        double[] theta = [.. start.Theta];
        double scale = start.Scale,
            length = double.PositiveInfinity;
        MoveTo(theta);
        for (int iteration = 0; iteration < maxIterations && scale > 0; iteration++)
        {
            length = length < ShortStep && TryNewton(theta, scale) is double newton ? newton : Reweight(theta, scale);
            if (double.IsNaN(length))
            {
                // A far row that lies on the plane swamps the normal equations, until the coordinates allow for it.
                return design.Rebase(_weights, theta, cancellation) is { } rebased
                    ? new Reweighting(rebased, loss, cancellation).Descend(
                        new(rebased, theta, scale),
                        fixedScale,
                        (maxIterations - iteration) / 2
                    )
                    : new(design, theta, scale);
            }

            scale = fixedScale ? scale : Scale(scale);
            if (scale > 0 && length <= Tolerance + (RoundingOfStep() / scale))
            {
                return new(design, theta, scale, Converged: true);
            }
        }

        return scale > 0 ? new(design, theta, scale) : Polish(new(design, theta, 0, Converged: true));
    }

    /// <summary>No step gets shorter than the rounding of the residuals that have weight, which a far row can raise.</summary>
    private double RoundingOfStep()
    {
        TensorPrimitives.Multiply<double>(_weights, design.Response, _scratch);
        return _noise + (1e-15 * Math.Sqrt(Reductions.Dot(_scratch, design.Response) / design.Rows));
    }

    /// <summary>Least squares on the rows of an exact fit, which removes the rounding of the subset that found it.</summary>
    private RegressionSolution Polish(RegressionSolution exact)
    {
        exact.Weights(loss).CopyTo(_weights, 0);
        TryStep(_weights, exact.Theta, exact.Theta);
        return exact;
    }

    /// <summary>A lower sum of rho at the present scale also means a lower M-scale, so one test serves S and MM.</summary>
    private double? TryNewton(Span<double> theta, double scale)
    {
        double before = SumOfRho(scale);
        loss.Weigh(_residuals, scale, _weights, _slopes);
        double length = TryStep(_slopes, theta, _trial) / scale;
        if (length <= LongestNewtonStep && SumOfRho(scale) <= before * (1 + 1e-12))
        {
            _trial.CopyTo(theta);
            return length;
        }

        MoveTo(theta);
        return null;
    }

    /// <summary>Solves (sum curvature z z') step = sum w r z and moves there. Returns the step's length, or NaN.</summary>
    private double TryStep(double[] curvatures, ReadOnlySpan<double> from, Span<double> to)
    {
        design.Gram(curvatures, _gram, _scratch, cancellation);
        design.Score(_weights, _residuals, _score, _scratch);
        _score.CopyTo(_step, 0);
        if (!Cholesky.TrySolve(_gram, _step))
        {
            return double.NaN;
        }

        double length = Math.Sqrt(Math.Abs(Reductions.Dot(_step, _score)) / design.Rows);
        TensorPrimitives.Add(from, _step, to);
        MoveTo(to);
        return length;
    }
}
