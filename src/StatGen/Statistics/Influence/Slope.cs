namespace StatGen;

/// <summary>The derivative at 0 of a function that can only be run, with a measure of how far it can be trusted.</summary>
/// <param name="Value">The derivative.</param>
/// <param name="Error">How far two step sizes, and the two sides, disagree about it.</param>
/// <param name="Step">The step that gave it.</param>
internal readonly record struct Slope(double Value, double Error, double Step)
{
    private const double Shrink = 4;
    private const double FirstStep = 1;
    private const int MostSteps = 14;
    private const double CloseEnough = 1e-9;

    /// <summary>A slope known this well stands, though still smaller steps are lost to rounding.</summary>
    private const double Settled = 1e-2;

    /// <summary>
    /// Takes central differences at ever smaller steps, extrapolates each pair to a step of 0, and keeps the best.
    /// </summary>
    /// <param name="change">The function less its value at 0. It should bend little between -1 and 1.</param>
    /// <param name="leastStep">The step below which rounding takes over.</param>
    public static Slope Of(Func<double, double> change, double leastStep)
    {
        var best = new Slope(double.NaN, double.PositiveInfinity, 0);
        (double lastCentral, double lastBend, double lastLimit) = (double.NaN, double.NaN, double.NaN);
        double step = Math.Max(FirstStep, Shrink * Shrink * leastStep);
        for (int count = 0; count < MostSteps && step >= leastStep; count++, step /= Shrink)
        {
            (double up, double down) = (change(step), change(-step));
            if (up == 0 && down == 0)
            {
                return best.Error < Settled * Math.Abs(best.Value) ? best : new(0, 0, step);
            }

            // The bend is half the gap between the slopes on the two sides. It vanishes with the step, but for a kink or a jump.
            double central = (up - down) / (2 * step);
            double bend = (up + down) / (2 * step);
            double limit = central + ((central - lastCentral) / ((Shrink * Shrink) - 1));
            double kink = bend + ((bend - lastBend) / (Shrink - 1));
            double error = Math.Abs(limit - lastLimit) + Math.Abs(kink);
            if (error < best.Error)
            {
                best = new(limit, error, step);
            }

            if (error <= CloseEnough * Math.Abs(limit))
            {
                break;
            }

            (lastCentral, lastBend, lastLimit) = (central, bend, limit);
        }

        return best;
    }

    /// <summary>The least power of two that moves a value by a thousand times its rounding, in units that are a power of two.</summary>
    public static double LeastStep(double value, double unit) => Math.ScaleB(Rounding(value), 10) / unit;

    /// <summary>The size of a value's last digit.</summary>
    public static double Rounding(double value) => Math.BitIncrement(Math.Abs(value)) - Math.Abs(value);
}
