using System.Numerics.Tensors;

namespace StatGen;

/// <summary>Directions in which to move theta for a Jacobian. Direction j moves unknown j by 1, and none before it.</summary>
internal static class EquationDirections
{
    public static double[][] Axes(int unknowns) =>
        [
            .. Enumerable
                .Range(0, unknowns)
                .Select(direction => Enumerable.Range(0, unknowns).Select(unknown => unknown == direction ? 1.0 : 0).ToArray()),
        ];

    /// <summary>
    /// Directions along which the estimate's errors are uncorrelated, by Gram-Schmidt on its influence, which is overwritten. Along the
    /// axes, an intercept and the slope of uncentred data change psi almost alike, and a kink in psi can swamp the difference between them.
    /// </summary>
    public static double[][] Uncorrelated(double[][] influence)
    {
        double[][] directions = Axes(influence.Length);
        for (int direction = 0; direction < influence.Length; direction++)
        {
            double squares = Reductions.Dot(influence[direction], influence[direction]);
            for (int unknown = direction + 1; unknown < influence.Length && double.IsNormal(squares); unknown++)
            {
                double slope = directions[direction][unknown] = Reductions.Dot(influence[unknown], influence[direction]) / squares;
                TensorPrimitives.MultiplyAdd<double>(influence[direction], -slope, influence[unknown], influence[unknown]);
            }
        }

        return directions;
    }
}
