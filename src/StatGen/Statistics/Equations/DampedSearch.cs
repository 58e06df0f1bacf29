using StatGen.CompilerServices;

namespace StatGen;

/// <summary>
/// Leads theta from a poor start to near a root, by damped Newton steps. With r the mean of psi and J its Jacobian, a step s solves
/// (d I - J) s = r, in the sizes and reaches of <see cref="EquationJacobian"/>. The damping d is raised until psi changes about as J
/// foretold, which makes a trust region. Under heavy damping each unknown moves with its own equation, which climbs a likelihood whose
/// score is psi. Without any, the step is Newton's.
/// </summary>
/// <remarks>
/// A score fades as its scale grows, and a redescending psi as its scale shrinks. So a search that wants psi smaller at each step, as
/// Newton's and Levenberg and Marquardt's do, is drawn away from the root. This one lets psi grow on the way.
/// </remarks>
/// <param name="code">The equation.</param>
/// <param name="resample">The windows.</param>
/// <param name="unknowns">Their number.</param>
/// <param name="sign">Multiplies psi: 1 where it is written as a score, and -1 where as the gradient of a loss.</param>
internal sealed class DampedSearch(IEstimatingEquation code, Resample resample, int unknowns, int sign)
{
    private const int MostSteps = 500;

    /// <summary>A step may miss what was foretold by this share of r.</summary>
    private const double MostMiss = 0.5;

    /// <summary>No slope passes 1, so the first step is about one reach.</summary>
    private const double FirstDamping = 1;

    /// <summary>A step that is damped more is lost in rounding.</summary>
    private const double MostDamping = 1e15;
    private const double DampingFactor = 3;

    /// <summary>Newton's method takes over where mean psi is this share of its size.</summary>
    private const double Near = 1e-6;

    private readonly EquationValues _psi = new(code, resample, unknowns);
    private readonly EquationJacobian _jacobian = new(code, resample, unknowns, EquationDirections.Axes(unknowns));
    private readonly SquareInverse _system = new(unknowns);
    private readonly double[] _residual = new double[unknowns];
    private readonly double[] _step = new double[unknowns];
    private readonly double[] _trial = new double[unknowns];

    /// <summary>A point near a root, or null where the search comes near none. Psi must be finite at the start.</summary>
    public double[]? Approach(double[] start)
    {
        double[] theta = [.. start];
        EquationJacobian.FirstWidths(start).CopyTo(_jacobian.Widths, 0);
        _psi.TryLoad(theta);
        double damping = FirstDamping;
        for (int step = 0; step < MostSteps; step++)
        {
            _jacobian.Measure(theta, _psi, EquationJacobian.NarrowShare);
            for (int equation = 0; equation < unknowns; equation++)
            {
                _residual[equation] = Residual(equation);
            }

            if (Reductions.Dot(_residual, _residual) <= Near * Near)
            {
                return theta;
            }

            while (!TryFindStep(damping) || !IsTrusted(theta))
            {
                damping *= DampingFactor;
                if (damping > MostDamping)
                {
                    return null;
                }
            }

            _trial.CopyTo(theta, 0);
            damping = Math.Max(damping / DampingFactor, 1 / MostDamping);
        }

        return null;
    }

    private double Residual(int equation) => sign * _psi.Means[equation] / _jacobian.Size(equation);

    private double Slope(int equation, int unknown) => sign * _jacobian.Slope(equation, unknown);

    /// <summary>False also where so little damping would turn the step against psi.</summary>
    private bool TryFindStep(double damping)
    {
        for (int equation = 0; equation < unknowns; equation++)
        {
            for (int unknown = 0; unknown < unknowns; unknown++)
            {
                _system[equation, unknown] = (equation == unknown ? damping : 0) - Slope(equation, unknown);
            }
        }

        bool isRegular = _system.TryInvert();
        _system.Apply(_residual, _step);
        return isRegular && Reductions.Dot(_step, _residual) > 0;
    }

    /// <summary>Loads psi at the end of the step, and tells whether the Jacobian foretold it. It did not where psi is NaN.</summary>
    private bool IsTrusted(double[] theta)
    {
        for (int unknown = 0; unknown < unknowns; unknown++)
        {
            _trial[unknown] = theta[unknown] + (_step[unknown] * _jacobian.Reach(unknown));
        }

        _psi.TryLoad(_trial);
        double squares = 0;
        for (int equation = 0; equation < unknowns; equation++)
        {
            double miss = Residual(equation) - _residual[equation];
            for (int unknown = 0; unknown < unknowns; unknown++)
            {
                miss -= Slope(equation, unknown) * _step[unknown];
            }

            squares += miss * miss;
        }

        return squares <= MostMiss * MostMiss * Reductions.Dot(_residual, _residual);
    }
}
