using System.Numerics.Tensors;

namespace StatGen.Models;

/// <summary>
/// Splits the residuals of a VAR into uncorrelated shocks, in the order of the columns. Nothing is allocated after construction.
/// </summary>
internal sealed class OrthogonalShocks(VarSystem system)
{
    /// <summary>Shocks that are all of one size have a kurtosis of 1, and would leave nothing to divide by.</summary>
    private const double LeastVarianceOfSquares = 0.01;

    /// <summary>
    /// The most that the true size of a shock is taken to be, as a multiple of the fitted one. Even a shock that was seen only once is
    /// larger with a chance of about 1 in 800, since its rate would then be nine times what was seen.
    /// </summary>
    private const double MostSize = 3;

    /// <summary>The Cholesky factor of the residuals' covariance.</summary>
    private readonly double[] _factor = new double[system.Columns * system.Columns];

    /// <summary>
    /// For each shock, the root of its kurtosis less 1. The standard error of the logarithm of its size is in proportion.
    /// </summary>
    private readonly double[] _spreads = new double[system.Columns];

    /// <summary>The residuals to split, for each column. Splitting writes over them.</summary>
    public double[][] Residuals { get; } = [.. system.Residuals.Select(column => column.ToArray())];

    /// <summary>How far a shock of one standard deviation moves a column at once.</summary>
    public ref double Impact(int column, int shock) => ref _factor[(column * system.Columns) + shock];

    /// <summary>Returns -1, or the first column whose residuals those before it explain.</summary>
    public int Split()
    {
        int rows = Residuals[0].Length;
        for (int i = 0; i < system.Columns; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                Impact(i, j) = Reductions.Dot(Residuals[i], Residuals[j]) / (rows - system.Lags - 1);
            }
        }

        int dependent = Cholesky.Factor(_factor, system.Columns);
        for (int shock = 0; shock < system.Columns && dependent < 0; shock++)
        {
            double[] values = Residuals[shock];
            for (int later = shock + 1; later < system.Columns; later++)
            {
                TensorPrimitives.MultiplyAdd(values, -Impact(later, shock) / Impact(shock, shock), Residuals[later], Residuals[later]);
            }

            TensorPrimitives.Multiply<double>(values, values, values);
            double kurtosis = rows * Reductions.Dot(values, values) / Math.Pow(Reductions.Sum(values), 2);
            _spreads[shock] = Math.Sqrt(Math.Max(kurtosis - 1, LeastVarianceOfSquares));
        }

        return dependent;
    }

    /// <summary>
    /// Turns a refit's error in the size of each shock into a size that the truth may have, by the bootstrap-t on its logarithm.
    /// A sample that lacks its share of large shocks understates both their size and its error, which percentiles alone would repeat.
    /// </summary>
    public void Studentize(OrthogonalShocks fitted)
    {
        for (int shock = 0; shock < system.Columns; shock++)
        {
            double error = Math.Log(Impact(shock, shock) / fitted.Impact(shock, shock));
            double studentized = Math.Min(-error * fitted._spreads[shock] / _spreads[shock], Math.Log(MostSize));
            double change = Math.Exp(studentized - error);
            for (int column = shock; column < system.Columns; column++)
            {
                Impact(column, shock) *= change;
            }
        }
    }
}
