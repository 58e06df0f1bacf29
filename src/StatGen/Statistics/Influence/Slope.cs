namespace StatGen;

/// <summary>The derivative at 0 of a function that can only be run, with a measure of how far it can be trusted.</summary>
/// <param name="Value">The derivative.</param>
/// <param name="Error">How far two step sizes, and the two sides, disagree about it.</param>
/// <param name="Share">That error as a share of how steeply the function changes across the step.</param>
internal readonly record struct Slope(double Value, double Error, double Share)
{
    private const double Shrink = 4;
    private const double FirstStep = 1;
    private const int MostSteps = 32;
    private const double CloseEnough = 1e-9;

    /// <summary>A value is moved by at least this many times its last digit, unless the function is too steep for that.</summary>
    private const double LeastDigits = 1024;

    /// <summary>A change below this share of the function's value is rounding.</summary>
    private const double SurelyRounding = 1e-14;

    /// <summary>A disagreement above this share of it is none, and comes of a bend or a pole that the steps are too wide for.</summary>
    private const double SurelyNoRounding = 1e-2;

    /// <summary>A secant's error is at least this share of the steepness, since two roundings can agree by chance.</summary>
    private const double LeastShareOfSecant = 0.1;

    /// <summary>Whether the steps agree closely and cannot tell it from 0, as at the foot of a curve.</summary>
    public bool Vanishes => Share <= CloseEnough && Math.Abs(Value) <= Error;

    /// <summary>Whether it is known well enough to stand, though still smaller steps are lost to rounding.</summary>
    private bool IsSettled => Share < 1e-2;

    /// <summary>The search for the data. It takes any new disagreement for rounding, and so keeps to the scale of its error.</summary>
    public static Slope Of(Func<double, double> change, double leastStep) => Of(change, leastStep, size: double.NaN, out _);

    /// <summary>
    /// Takes central differences at ever smaller steps, extrapolates each pair to a step of 0, and keeps the best. That is judged by its
    /// share, since a function that levels off has small slopes, and so small errors, across steps that are far too wide.
    /// </summary>
    /// <param name="change">The function less its value at 0.</param>
    /// <param name="leastStep">The step below which rounding takes over.</param>
    /// <param name="size">That of the function's value at 0, which shows what can be rounding.</param>
    /// <param name="secant">
    /// The central difference that the next smaller step changed least. Where all steps are rough, it is the widest that passes no jump.
    /// Its error is infinite if even the last step was too wide.
    /// </param>
    public static Slope Of(Func<double, double> change, double leastStep, double size, out Slope secant)
    {
        Slope best = secant = new(double.NaN, double.PositiveInfinity, double.PositiveInfinity);
        (double lastCentral, double lastBend, double lastLimit) = (double.NaN, double.NaN, double.NaN);
        double step = Math.Max(FirstStep, Shrink * Shrink * leastStep);
        bool isTooWide = false;
        for (int count = 0; count < MostSteps && step >= (isTooWide ? leastStep / LeastDigits : leastStep); count++, step /= Shrink)
        {
            (double up, double down) = (change(step), change(-step));
            double span = Math.Abs(up) + Math.Abs(down);
            double central = (up - down) / (2 * step);
            double errorOfSecant = Math.Abs(central - lastCentral) + (LeastShareOfSecant * span / (2 * step));
            if (errorOfSecant < secant.Error)
            {
                secant = secant with { Value = lastCentral, Error = errorOfSecant };
            }

            if (span == 0 || span < SurelyRounding * size)
            {
                // Flat is right only to within what rounding hides at this step, and a wider secant may be surer than that.
                return best.IsSettled || secant.Error < SurelyRounding * size / (2 * step) ? best : default;
            }

            // The bend is half the gap between the slopes on the two sides. It vanishes with the step, but for a kink or a jump.
            double bend = (up + down) / (2 * step);
            double limit = central + ((central - lastCentral) / ((Shrink * Shrink) - 1));
            double kink = bend + ((bend - lastBend) / (Shrink - 1));
            double error = Math.Abs(limit - lastLimit) + Math.Abs(kink);
            double share = error / (Math.Abs(central) + Math.Abs(bend));
            if (share < best.Share)
            {
                best = new(limit, error, share);
            }

            // Steps across a pole agree that there is almost no slope, so the first step inside it ends their claim.
            (bool wasTooWide, isTooWide) = (isTooWide, error * step > SurelyNoRounding * size);
            if (wasTooWide && !isTooWide)
            {
                secant = secant with { Value = lastCentral, Error = errorOfSecant };
            }

            if (share <= CloseEnough || (!isTooWide && HasRoundingTakenOver(best.Share, share)))
            {
                break;
            }

            (lastCentral, lastBend, lastLimit) = (central, bend, limit);
        }

        secant = isTooWide ? secant with { Error = double.PositiveInfinity } : secant;
        return best;
    }

    /// <summary>
    /// Whether the steps had begun to agree, and now agree far less. The search must stop there: at still smaller steps a rounded sum
    /// stands still while other terms move, which looks perfectly smooth and has the wrong slope.
    /// </summary>
    private static bool HasRoundingTakenOver(double bestShare, double share) => bestShare < 0.1 && share > Math.Min(30 * bestShare, 0.5);

    /// <summary>The power of two at or below a size. A move by that is added without rounding.</summary>
    public static double PowerOfTwo(double size) => Math.ScaleB(1, Math.ILogB(size));

    /// <summary>The least power of two that moves a value by a thousand times its rounding, in units that are a power of two.</summary>
    public static double LeastStep(double value, double unit) => LeastDigits * Rounding(value) / unit;

    /// <summary>The size of a value's last digit.</summary>
    public static double Rounding(double value) => Math.BitIncrement(Math.Abs(value)) - Math.Abs(value);
}
