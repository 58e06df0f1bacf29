namespace StatGen.Models;

/// <summary>
/// One worker's room to run a <see cref="RecursiveModel"/> in, for so many steps after its starting rows. It allocates nothing.
/// </summary>
internal sealed class RecursivePath(RecursiveModel model, int steps)
{
    private readonly double[] _values = new double[model.Order + steps];
    private readonly double[] _shocks = new double[model.Order + steps];

    /// <summary>The starting rows, and then the value of each step.</summary>
    public ReadOnlySpan<double> Values => _values;

    /// <summary>The shock of each step, to be filled before <see cref="RunFrom"/>.</summary>
    public Span<double> Shocks => _shocks.AsSpan(model.Order);

    public void DrawShocks(ref RandomStream stream)
    {
        foreach (ref double shock in Shocks)
        {
            shock = model.Pool[stream.NextInt(model.Pool.Length)];
        }
    }

    /// <summary>
    /// Runs on from the rows of the data that start at this one. False if a value is not finite, and all from there on are then NaN.
    /// </summary>
    public bool RunFrom(int source)
    {
        int order = model.Order;
        for (int t = 0; t < order; t++)
        {
            (_values[t], _shocks[t]) = (model.Observed[source + t], model.ShockAt(source + t));
        }

        for (int t = order; t < _values.Length; t++)
        {
            Cancellation.Check();
            _values[t] = model.Recursion(_values.AsSpan(t - order, order), _shocks.AsSpan(t - order, order + 1));
            if (!double.IsFinite(_values[t]))
            {
                _values.AsSpan(t).Fill(double.NaN);
                return false;
            }
        }

        return true;
    }
}
