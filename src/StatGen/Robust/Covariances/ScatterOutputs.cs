namespace StatGen;

/// <summary>
/// One worker's means of reading outputs off a location and a root R of a scatter R R', in the fit's robust units. It allocates nothing.
/// </summary>
internal abstract class ScatterOutputs(int columns)
{
    /// <summary>How far the location lies from the fit's.</summary>
    public double[] Shift { get; } = new double[columns];

    /// <summary>R, row after row.</summary>
    public double[] Root { get; } = new double[columns * columns];

    /// <summary>Takes in what has been written to <see cref="Shift"/> and <see cref="Root"/>.</summary>
    public virtual void Load() { }

    public abstract double Value(int output);

    /// <summary>Writes an output's derivatives in the shift and in the root into spans of zeros.</summary>
    public abstract void Gradient(int output, Span<double> byShift, Span<double> byRoot);
}
