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

/// <summary>
/// Newton's method on one worker's resample, with a Jacobian by central differences. Steps and tolerances are measured
/// in each unknown's unit, the spread of its influence, so that the data's units do not matter.
/// </summary>
internal sealed class EquationSolver(IEstimatingEquation code, Resample resample, double[] units)
{
    private const int MostIterations = 200;
    private const int MostBisections = 80;
    private const double Tolerance = 1e-10;

    /// <summary>Where rounding in psi stops all progress, a step this small still counts as a root.</summary>
    private const double StalledTolerance = 1e-6;
    private const double DifferenceStep = 1e-4;
    private const double Rounding = 1e-15;

    private readonly double[]?[] _psi = new double[units.Length][];
    private readonly SquareInverse _jacobian = new(units.Length);
    private readonly double[] _onePsi = new double[units.Length];
    private readonly double[] _mean = new double[units.Length];
    private readonly double[] _step = new double[units.Length];
    private readonly double[] _trial = new double[units.Length];
    private double[]? _influence;

    /// <summary>Moves theta to the root. With <paramref name="learnUnits"/>, the units are only first guesses and are updated.</summary>
    public SolveOutcome Solve(Span<double> theta, bool learnUnits)
    {
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            // A bounded psi is flat far from the data. Wider differences still tell which way the root lies.
            double width = DifferenceStep;
            while (!TryJacobian(theta, width) && width < 1 / Rounding)
            {
                width *= 16;
            }

            if (!TryMeanPsi(theta))
            {
                return SolveOutcome.NotFinite;
            }

            if (width >= 1 / Rounding)
            {
                return SolveOutcome.Singular;
            }

            _jacobian.Apply(_mean, _step);
            bool unitsHold = !learnUnits || LearnUnits(theta);
            if (IsWithin(Tolerance, theta) || !TryAdvance(theta))
            {
                if (unitsHold || width > DifferenceStep)
                {
                    return !IsWithin(StalledTolerance, theta) || !TryMeanPsi(theta) ? SolveOutcome.NotConverged
                        : width > DifferenceStep ? SolveOutcome.Singular
                        : SolveOutcome.Solved;
                }
            }
        }

        return SolveOutcome.NotConverged;
    }

    /// <summary>One unknown's row of -J^-1 psi at each drawn window, at the theta last evaluated.</summary>
    public ReadOnlySpan<double> Influence(int unknown)
    {
        _influence ??= new double[resample.Size];
        Array.Clear(_influence);
        for (int equation = 0; equation < units.Length; equation++)
        {
            TensorPrimitives.MultiplyAdd<double>(_psi[equation], -_jacobian[unknown, equation], _influence, _influence);
        }

        return _influence;
    }

    private bool TryMeanPsi(ReadOnlySpan<double> theta)
    {
        code.Tabulate(new KernelTable(resample, _psi), theta, _onePsi);
        for (int equation = 0; equation < units.Length; equation++)
        {
            _mean[equation] = Moments.Mean(_psi[equation], resample.Layout.Weights);
        }

        return Reductions.IndexOfNonFinite(_mean) < 0;
    }

    private bool TryJacobian(ReadOnlySpan<double> theta, double width)
    {
        theta.CopyTo(_trial);
        for (int unknown = 0; unknown < units.Length; unknown++)
        {
            double half = width * Math.Max(units[unknown], 1e-7 * Math.Abs(theta[unknown]));
            double above = _trial[unknown] = theta[unknown] + half;
            TryMeanPsi(_trial);
            _mean.CopyTo(_step, 0);
            double below = _trial[unknown] = theta[unknown] - half;
            TryMeanPsi(_trial);
            _trial[unknown] = theta[unknown];
            for (int equation = 0; equation < units.Length; equation++)
            {
                _jacobian[equation, unknown] = (_step[equation] - _mean[equation]) / (above - below);
            }
        }

        return _jacobian.TryInvert();
    }

    /// <summary>True where no unit has changed much, so that the Jacobian was taken at a fitting width.</summary>
    private bool LearnUnits(ReadOnlySpan<double> theta)
    {
        bool hold = true;
        for (int unknown = 0; unknown < units.Length; unknown++)
        {
            double unit = Reductions.SumOfMagnitudes(Influence(unknown)) / resample.Size;

            // An exact fit has no influence to speak of, and keeps the unit it had.
            if (unit > 1e3 * Rounding * Math.Abs(theta[unknown]) && double.IsFinite(unit))
            {
                hold &= unit < 2 * units[unknown] && unit > units[unknown] / 2;
                units[unknown] = unit;
            }
        }

        return hold;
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

    /// <summary>Goes along the Newton step to a point where the next step would be shorter, bisecting where the full one overshoots.</summary>
    private bool TryAdvance(Span<double> theta)
    {
        double length = InUnits(_step, _step), shortOf = 0, past = 1, share = 1;
        for (int attempt = 0; attempt < MostBisections; attempt++, share = (shortOf + past) / 2)
        {
            TensorPrimitives.MultiplyAdd<double>(_step, -share, theta, _trial);
            bool isFinite = TryMeanPsi(_trial);
            _jacobian.Apply(_mean, _onePsi);
            double nextLength = InUnits(_onePsi, _onePsi);
            bool goesOn = isFinite && nextLength <= length * (1 + Tolerance) && InUnits(_onePsi, _step) > 0;
            Array.Clear(_onePsi);
            if ((isFinite && nextLength < length * (1 - (share / 4))) || (goesOn && attempt == 0))
            {
                _trial.CopyTo(theta);
                return true;
            }

            (shortOf, past) = goesOn ? (share, past) : (shortOf, share);
        }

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
