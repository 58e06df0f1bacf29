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

    /// <summary>A value is moved by at least this many times its last digit.</summary>
    private const double LeastDigits = 1024;

    /// <summary>With a share below this it is known well enough to stand, though still smaller steps are lost to rounding.</summary>
    private const double Settled = 1e-2;

    /// <summary>
    /// Takes central differences at ever smaller steps, extrapolates each pair to a step of 0, and keeps the best. That is judged by its
    /// share, since a function that levels off has small slopes, and so small errors, across steps that are far too wide.
    /// </summary>
    /// <param name="change">The function less its value at 0.</param>
    /// <param name="leastStep">The step below which rounding takes over.</param>
    public static Slope Of(Func<double, double> change, double leastStep)
    {
        Slope best = new(double.NaN, double.PositiveInfinity, double.PositiveInfinity);
        (double lastCentral, double lastBend, double lastLimit) = (double.NaN, double.NaN, double.NaN);
        double step = Math.Max(FirstStep, Shrink * Shrink * leastStep);
        for (int count = 0; count < MostSteps && step >= leastStep; count++, step /= Shrink)
        {
            (double up, double down) = (change(step), change(-step));
            if (up == 0 && down == 0)
            {
                return best.Share < Settled ? best : default;
            }

            // The bend is half the gap between the slopes on the two sides. It vanishes with the step, but for a kink or a jump.
            (double central, double bend) = ((up - down) / (2 * step), (up + down) / (2 * step));
            double limit = central + ((central - lastCentral) / ((Shrink * Shrink) - 1));
            double kink = bend + ((bend - lastBend) / (Shrink - 1));
            double error = Math.Abs(limit - lastLimit) + Math.Abs(kink);
            double share = error / (Math.Abs(central) + Math.Abs(bend));
            best = share < best.Share ? new(limit, error, share) : best;
            if (share <= CloseEnough || HasRoundingTakenOver(best.Share, share))
            {
                break;
            }

            (lastCentral, lastBend, lastLimit) = (central, bend, limit);
        }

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
