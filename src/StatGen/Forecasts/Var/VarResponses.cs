namespace StatGen.Models;

/// <summary>
/// Works out the impulse responses of given slopes, in the data's units and without allocating. They lie by shock, within that by the
/// column that responds, and within that by step from 0.
/// </summary>
internal sealed class VarResponses(VarSystem system, int horizon, bool cumulative)
{
    private readonly double[][] _paths = system.NewPaths(system.Order + horizon + 1);

    /// <summary>With no orthogonal shocks, each is one unit in one column.</summary>
    public void Write(double[][] slopes, OrthogonalShocks? shocks, Span<double> responses)
    {
        for (int shock = 0, place = 0; shock < system.Columns; shock++)
        {
            for (int column = 0; column < system.Columns; column++)
            {
                double ofUnitShock = column == shock ? 1 / system.Units[column] : 0;
                Array.Clear(_paths[column]);
                _paths[column][system.Order] = shocks?.Impact(column, shock) ?? ofUnitShock;
            }

            VarRecursion.Run(slopes, _paths);
            for (int column = 0; column < system.Columns; column++)
            {
                double total = 0;
                foreach (double response in _paths[column].AsSpan(system.Order))
                {
                    total += response;
                    responses[place++] = system.Units[column] * (cumulative ? total : response);
                }
            }
        }
    }
}
