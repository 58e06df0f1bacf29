using System.Numerics.Tensors;
using StatGen.CompilerServices;

namespace StatGen;

internal enum SolveOutcome
{
    Solved,
    NotFinite,
    Singular,
    NotConverged,
}

/// <summary>Newton's method with a line search, on one worker's resample.</summary>
/// <param name="code">The equation.</param>
/// <param name="resample">The worker's resample.</param>
/// <param name="units">For each unknown the spread of its influence, in which steps and tolerances are measured.</param>
/// <param name="widths">For each unknown the first width to try for the Jacobian.</param>
/// <param name="directions">For each unknown the direction of its difference.</param>
internal sealed class EquationSolver(IEstimatingEquation code, Resample resample, double[] units, double[] widths, double[][] directions)
{
    private const int MostIterations = 200;
    private const int MostBisections = 80;
    private const double Tolerance = 1e-10;

    /// <summary>Where rounding in psi stops all progress, a step this small still counts as a root.</summary>
    private const double StalledTolerance = 1e-6;
    private const double Rounding = 1e-15;

    private readonly EquationValues _psi = new(code, resample, units.Length);
    private readonly EquationJacobian _jacobian = new(code, resample, units.Length, directions);
    private readonly double[] _step = new double[units.Length];
    private readonly double[] _nextStep = new double[units.Length];
    private readonly double[] _trial = new double[units.Length];
    private double[]? _influence;

    /// <summary>
    /// Moves theta to the root. With <paramref name="learn"/>, the units and widths are only first guesses and are updated.
    /// </summary>
    public SolveOutcome Solve(Span<double> theta, bool learn)
    {
        widths.CopyTo(_jacobian.Widths, 0);
        if (!_psi.TryLoad(theta))
        {
            return SolveOutcome.NotFinite;
        }

        // Far from the root few windows may answer to a narrow difference, and wider ones still tell which way it lies.
        double share = EquationJacobian.NarrowShare;
        bool hasJacobian = false;
        for (int iteration = 0; iteration < MostIterations && share < 2; iteration++)
        {
            bool isNarrow = share == EquationJacobian.NarrowShare;
            hasJacobian = _jacobian.TryInvert(theta, _psi, share);
            if (hasJacobian)
            {
                _jacobian.Inverse.Apply(_psi.Means, _step);
                if (learn)
                {
                    LearnUnits(theta);
                }

                if (!IsWithin(Tolerance, theta) && TryAdvance(theta))
                {
                    share = EquationJacobian.NarrowShare;
                    continue;
                }

                if (IsWithin(StalledTolerance, theta))
                {
                    return isNarrow ? Accept(theta, learn) : SolveOutcome.Singular;
                }
            }

            share *= 10;
        }

        return hasJacobian ? SolveOutcome.NotConverged : SolveOutcome.Singular;
    }

    /// <summary>One unknown's row of -J^-1 psi at each drawn window, at the theta last reached.</summary>
    public ReadOnlySpan<double> Influence(int unknown)
    {
        Span<double> influence = (_influence ??= new double[resample.Capacity]).AsSpan(0, resample.Size);
        influence.Clear();
        for (int equation = 0; equation < units.Length; equation++)
        {
            TensorPrimitives.MultiplyAdd(_psi[equation], -_jacobian.Inverse[unknown, equation], influence, influence);
        }

        return influence;
    }

    /// <summary>Standard errors rest on the Jacobian at the estimate, so that one must be a true derivative.</summary>
    private SolveOutcome Accept(ReadOnlySpan<double> theta, bool learn)
    {
        if (learn)
        {
            _jacobian.Widths.CopyTo(widths, 0);
        }

        return !learn || _jacobian.IsDerivative(theta) ? SolveOutcome.Solved : SolveOutcome.Singular;
    }

    private void LearnUnits(ReadOnlySpan<double> theta)
    {
        for (int unknown = 0; unknown < units.Length; unknown++)
        {
            // An exact fit has no influence to speak of, and keeps the unit it had.
            double unit = Reductions.SumOfMagnitudes(Influence(unknown)) / resample.Size;
            units[unknown] = unit > 1e3 * Rounding * Math.Abs(theta[unknown]) && double.IsFinite(unit) ? unit : units[unknown];
        }
    }

    private bool IsWithin(double tolerance, ReadOnlySpan<double> theta)
    {
        bool isWithin = true;
        for (int unknown = 0; unknown < units.Length; unknown++)
        {
            isWithin &= Math.Abs(_step[unknown]) <= (tolerance * units[unknown]) + (Rounding * Math.Abs(theta[unknown]));
        }

        return isWithin;
    }

    /// <summary>
    /// Goes along the Newton step to a point where the next step would be shorter, bisecting where the full one overshoots. It leaves psi
    /// loaded at theta.
    /// </summary>
    private bool TryAdvance(Span<double> theta)
    {
        double length = InUnits(_step, _step),
            shortOf = 0,
            past = 1,
            share = 1;
        for (int attempt = 0; attempt < MostBisections; attempt++, share = (shortOf + past) / 2)
        {
            TensorPrimitives.MultiplyAdd<double>(_step, -share, theta, _trial);
            bool isFinite = _psi.TryLoad(_trial);
            _jacobian.Inverse.Apply(_psi.Means, _nextStep);
            double nextLength = InUnits(_nextStep, _nextStep);
            bool goesOn = isFinite && nextLength <= length * (1 + Tolerance) && InUnits(_nextStep, _step) > 0;
            bool isShorter = isFinite && nextLength < length * (1 - (share / 4));
            if (isShorter || (goesOn && attempt == 0))
            {
                _trial.CopyTo(theta);
                return true;
            }

            (shortOf, past) = goesOn ? (share, past) : (shortOf, share);
        }

        _psi.TryLoad(theta);
        return false;
    }

    private double InUnits(double[] a, double[] b)
    {
        double product = 0;
        for (int unknown = 0; unknown < units.Length; unknown++)
        {
            product += a[unknown] / units[unknown] * (b[unknown] / units[unknown]);
        }

        return product;
    }
}
