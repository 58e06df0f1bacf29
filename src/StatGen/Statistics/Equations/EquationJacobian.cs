using StatGen.CompilerServices;

namespace StatGen;

/// <summary>
/// The inverse Jacobian of mean psi, by central differences. Each difference is as wide as changes psi by a set share of
/// its own size, so neither the data's units nor their offset matter, and a bounded psi still points to a distant root.
/// </summary>
/// <remarks>The differences are taken along the given <see cref="EquationDirections"/>, one for each unknown.</remarks>
internal sealed class EquationJacobian(IEstimatingEquation code, Resample resample, int unknowns, double[][] directions)
{
    /// <summary>Small enough that few windows cross a kink in psi, and large enough to stand well clear of rounding.</summary>
    public const double NarrowShare = 1e-4;

    private const double Slack = 10;
    private const double LargestFactor = 1e3;
    private const int MostAttempts = 40;

    /// <summary>The least width, as a share of the unknown, that rounding leaves a few digits of.</summary>
    private const double Resolution = 1e-13;

    private readonly EquationValues _above = new(code, resample, unknowns);
    private readonly EquationValues _below = new(code, resample, unknowns);
    private readonly double[] _sizes = new double[unknowns];
    private readonly double[] _changes = new double[unknowns];
    private readonly double[,] _differences = new double[unknowns, unknowns];
    private readonly double[] _trial = new double[unknowns];
    private readonly double[] _column = new double[unknowns];

    /// <summary>Half the width of each unknown's difference: the first guess, and afterwards the one used.</summary>
    public double[] Widths { get; } = new double[unknowns];

    public SquareInverse Inverse { get; } = new(unknowns);

    /// <summary>All that a start tells of the unknowns' units.</summary>
    public static double[] FirstUnits(double[] start) => Array.ConvertAll(start, value => value == 0 ? 1 : Math.Abs(value));

    public static double[] FirstWidths(double[] start) => Array.ConvertAll(FirstUnits(start), unit => unit * NarrowShare);

    /// <summary>The mean magnitude of one equation's psi, where it was last measured.</summary>
    public double Size(int equation) => _sizes[equation] / resample.Size;

    /// <summary>The move along a direction that would change psi by its own size.</summary>
    public double Reach(int unknown) => 2 * Widths[unknown] / _changes[unknown];

    /// <summary>The Jacobian in sizes and reaches, which has no units and no entry beyond 1.</summary>
    public double Slope(int equation, int unknown) => _differences[equation, unknown] / Size(equation) / _changes[unknown];

    /// <summary>Takes the differences at theta.</summary>
    public void Measure(ReadOnlySpan<double> theta, EquationValues atTheta, double share)
    {
        for (int equation = 0; equation < unknowns; equation++)
        {
            _sizes[equation] = Reductions.SumOfMagnitudes(atTheta[equation]) is > 0 and var size ? size : resample.Size;
        }

        for (int unknown = 0; unknown < unknowns; unknown++)
        {
            Widths[unknown] = FitWidth(theta, unknown, share);
            for (int equation = 0; equation < unknowns; equation++)
            {
                _differences[equation, unknown] = _above.Means[equation];
            }
        }
    }

    /// <summary>False where the Jacobian is singular.</summary>
    public bool TryInvert(ReadOnlySpan<double> theta, EquationValues atTheta, double share)
    {
        Measure(theta, atTheta, share);
        for (int unknown = 0; unknown < unknowns; unknown++)
        {
            for (int equation = 0; equation < unknowns; equation++)
            {
                Inverse[equation, unknown] = _differences[equation, unknown];
            }
        }

        if (!Inverse.TryInvert())
        {
            return false;
        }

        // The changes in psi are J times the moves in theta, so J^-1 is the moves, as rounded, times their inverse.
        for (int equation = 0; equation < unknowns; equation++)
        {
            Array.Clear(_column);
            for (int move = 0; move < unknowns; move++)
            {
                for (int unknown = 0; unknown < unknowns; unknown++)
                {
                    double half = Widths[move] * directions[move][unknown];
                    _column[unknown] += (theta[unknown] + half - (theta[unknown] - half)) * Inverse[move, equation];
                }
            }

            for (int unknown = 0; unknown < unknowns; unknown++)
            {
                Inverse[unknown, equation] = _column[unknown];
            }
        }

        return true;
    }

    /// <summary>Whether a quarter of each width gives about a quarter of the change. It does not where psi is flat or jumps.</summary>
    public bool IsDerivative(ReadOnlySpan<double> theta)
    {
        bool isDerivative = true;
        for (int unknown = 0; unknown < unknowns; unknown++)
        {
            isDerivative &= Change(theta, unknown, Widths[unknown] / 4) / Change(theta, unknown, Widths[unknown]) is > 0.125 and < 0.45;
        }

        return isDerivative;
    }

    /// <summary>
    /// Leaves the differences loaded. Where no width fits, as at the edge of a flat stretch, it takes one a little too wide.
    /// </summary>
    private double FitWidth(ReadOnlySpan<double> theta, int unknown, double share)
    {
        double least = Resolution * Math.Abs(theta[unknown]),
            half = Math.Max(Widths[unknown], least),
            narrow = 0,
            wide = double.PositiveInfinity;
        for (int attempt = 1; ; attempt++)
        {
            _changes[unknown] = Change(theta, unknown, half);
            double ratio = _changes[unknown] / share;
            bool isTooNarrow = ratio < 1 / Slack;
            bool cannotNarrow = half <= least || (double.IsFinite(ratio) && half <= 2 * narrow);
            bool fits = !isTooNarrow && (ratio <= Slack || cannotNarrow);
            if (fits || attempt == MostAttempts)
            {
                return half;
            }

            (narrow, wide) = isTooNarrow ? (half, wide) : (narrow, half);
            bool isBracketed = narrow > 0 && double.IsFinite(wide);
            if (isBracketed)
            {
                half = isTooNarrow && wide <= 2 * narrow ? wide : Math.Sqrt(narrow) * Math.Sqrt(wide);
            }
            else
            {
                double factor = double.IsNaN(ratio) ? 1 / LargestFactor : Math.Clamp(1 / ratio, 1 / LargestFactor, LargestFactor);
                half = Math.Max(half * factor, least);
            }
        }
    }

    /// <summary>The largest share of its size by which any equation changes across a difference; NaN where psi is not finite.</summary>
    private double Change(ReadOnlySpan<double> theta, int unknown, double half)
    {
        _above.TryLoad(Moved(theta, directions[unknown], half));
        _below.TryLoad(Moved(theta, directions[unknown], -half));
        _above.Subtract(_below);
        double change = 0;
        for (int equation = 0; equation < unknowns; equation++)
        {
            change = Math.Max(change, Reductions.SumOfMagnitudes(_above[equation]) / _sizes[equation]);
        }

        return change;
    }

    private double[] Moved(ReadOnlySpan<double> theta, double[] direction, double distance)
    {
        for (int unknown = 0; unknown < unknowns; unknown++)
        {
            _trial[unknown] = theta[unknown] + (distance * direction[unknown]);
        }

        return _trial;
    }
}
