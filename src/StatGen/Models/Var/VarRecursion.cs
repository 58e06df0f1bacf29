using System.Runtime.CompilerServices;

namespace StatGen.Models;

/// <summary>The recursion of a vector autoregression, on a path for each column.</summary>
internal static class VarRecursion
{
    /// <summary>Runs in place. Each path holds as many starting rows as there are lags, and then shocks.</summary>
    /// <param name="slopes">For each equation, the coefficients of every column at lag 1, then at lag 2, and so on.</param>
    /// <param name="paths">One for each column.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Run(double[][] slopes, double[][] paths)
    {
        for (int t = slopes[0].Length / paths.Length; t < paths[0].Length; t++)
        {
            for (int column = 0; column < paths.Length; column++)
            {
                double[] equation = slopes[column];
                double value = paths[column][t];
                for (int row = t - 1, i = 0; i < equation.Length; row--)
                {
                    foreach (double[] path in paths)
                    {
                        value += equation[i++] * path[row];
                    }
                }

                paths[column][t] = value;
            }
        }
    }
}
