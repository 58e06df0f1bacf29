using System.Numerics.Tensors;

namespace StatGen.Models;

/// <summary>
/// The bootstrap after bootstrap (Kilian, 1998). A pilot finds the bias of the slopes. Series are then simulated from the corrected
/// slopes, and each refit is corrected in the same way. Nothing is allocated after construction.
/// </summary>
internal sealed class CorrectedVarRefit
{
    /// <summary>
    /// A pilot simulates about this many values, in 200 to 1,000 series. The bias matters most where the series is short.
    /// </summary>
    private const int PilotValues = 1_000_000;

    private const int Halvings = 6;

    private readonly double[][] _bias;
    private readonly double[][] _trial;
    private readonly VarStability _stability;

    public CorrectedVarRefit(VarSystem system, double[][] bias, CancellationToken cancellation)
    {
        (_bias, _trial, _stability) = (bias, system.NewPaths(system.Lags), new VarStability(system.Lags, cancellation));
        Slopes = system.NewPaths(system.Lags);
        Correct(system.Slopes);
        Uncorrected = new VarRefit(system, [.. Slopes.Select(slopes => slopes.ToArray())], cancellation);
    }

    public VarRefit Uncorrected { get; }

    public double[][] Slopes { get; }

    /// <summary>How far, on average, the slopes of series simulated from the model lie from the model's.</summary>
    public static double[][] EstimateBias(VarSystem system, ResamplingOptions options)
    {
        int count = Math.Clamp(PilotValues / system.Rows / system.Columns, 200, 1_000);
        double[] slopes = [.. system.Slopes.SelectMany(equation => equation)];
        double[] bias = PathRunner.Bias(slopes, count, options, stop => new Pilot(new VarRefit(system, system.Slopes, stop)));
        return [.. system.Slopes.Select((_, column) => bias.AsSpan(column * system.Lags, system.Lags).ToArray())];
    }

    public bool TryRun(ref RandomStream stream)
    {
        if (!Uncorrected.TryRun(ref stream))
        {
            return false;
        }

        Correct(Uncorrected.Slopes);
        return true;
    }

    /// <summary>Takes off as much of the bias as leaves the slopes stationary, and none if they are not so to begin with.</summary>
    private void Correct(double[][] slopes)
    {
        double share = IsStationary(slopes, share: 1) ? 1 : 0;
        if (share == 0 && IsStationary(slopes, share: 0))
        {
            for (int halving = 1; halving <= Halvings; halving++)
            {
                double more = share + Math.ScaleB(1, -halving);
                share = IsStationary(slopes, more) ? more : share;
            }
        }

        TakeOff(slopes, share, Slopes);
    }

    private bool IsStationary(double[][] slopes, double share)
    {
        TakeOff(slopes, share, _trial);
        return _stability.IsStationary(_trial);
    }

    private void TakeOff(double[][] slopes, double share, double[][] corrected)
    {
        for (int column = 0; column < slopes.Length; column++)
        {
            TensorPrimitives.MultiplyAdd(_bias[column], -share, slopes[column], corrected[column]);
        }
    }

    private sealed class Pilot(VarRefit refit) : IPathSimulator
    {
        public bool TryRefit(ref RandomStream stream) => refit.TryRun(ref stream);

        public void Simulate(ref RandomStream stream, Span<double> path)
        {
            foreach (double[] slopes in refit.Slopes)
            {
                slopes.CopyTo(path);
                path = path[slopes.Length..];
            }
        }
    }
}
