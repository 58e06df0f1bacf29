namespace StatGen.Models;

/// <summary>
/// Simulated futures of a VAR: corrected refits, run on from the last observed rows with drawn rows of residuals
/// (Fresoli, Ruiz and Pascual, 2015). A path holds every step of the first column, then of the second, and so on.
/// </summary>
internal sealed class VarPaths(VarSystem system, int horizon, CorrectedVarRefit refit) : IPathSimulator
{
    private readonly double[][] _future = system.NewPaths(system.Order + horizon);

    /// <summary>The point forecasts: the fitted recursion with no shocks.</summary>
    public static double[] Predict(VarSystem system, int horizon)
    {
        double[] path = new double[system.Columns * horizon];
        double[][] future = system.NewPaths(system.Order + horizon);
        system.Start(future, system.Rows - system.Order, system.Drifts);
        Continue(system, system.Slopes, future, path);
        return path;
    }

    public bool TryRefit(ref RandomStream stream) => refit.TryRun(ref stream);

    public void Simulate(ref RandomStream stream, Span<double> path)
    {
        system.Start(_future, system.Rows - system.Order, refit.Uncorrected.Drifts);
        system.AddShocks(_future, ref stream);
        Continue(system, refit.Slopes, _future, path);
    }

    private static void Continue(VarSystem system, double[][] slopes, double[][] future, Span<double> path)
    {
        VarRecursion.Run(slopes, future);
        for (int column = 0, place = 0; column < future.Length; column++)
        {
            foreach (double value in future[column].AsSpan(system.Order))
            {
                path[place++] = system.Model.Centres[column] + (system.Units[column] * value);
            }
        }
    }
}
