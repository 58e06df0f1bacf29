namespace StatGen;

/// <summary>
/// A statistic with one output, ready to be evaluated or resampled. Get one from a method marked
/// <see cref="StatisticAttribute"/>, from <see cref="BuiltIn"/> or from <see cref="FromSeries"/>. It never changes, so threads may share
/// it.
/// </summary>
public sealed class Statistic
{
    internal Statistic(StatisticDefinition definition) => Definition = definition;

    /// <summary>The name that reports show.</summary>
    public string Name => Definition.Name;

    /// <summary>The rows in a window.</summary>
    public int Dimension => Definition.Dimension;

    /// <summary>The rows from the start of one window to the start of the next.</summary>
    public int Stride => Definition.Stride;

    /// <summary>The columns that a series must have.</summary>
    public int Columns => Definition.Columns;

    internal StatisticDefinition Definition { get; }

    /// <summary>Makes a statistic from a function of the resampled series, in order, without the generator.</summary>
    /// <param name="statistic">The function. Several threads call it at once.</param>
    /// <param name="name">The name that reports show.</param>
    public static Statistic FromSeries(Func<ReadOnlySpan<double>, double> statistic, string name = "Statistic")
    {
        ArgumentNullException.ThrowIfNull(statistic);
        ArgumentNullException.ThrowIfNull(name);
        return new(new StatisticDefinition(name, SpanForm.Of(statistic), 1, 1, 1, 1) { HasFixedOutputs = true });
    }

    /// <summary>The statistic's value on the whole series.</summary>
    /// <exception cref="ArgumentException">
    /// The series has other columns than the statistic takes, or too few rows for one window.
    /// </exception>
    public double Evaluate(Series series) => Definition.Bind(series).Estimate[0];

    /// <summary>
    /// A function of this statistic, such as <c>v => v * Math.Sqrt(252)</c>. It keeps the statistic's speed. Where the function only rises
    /// or only falls, the default interval is, to a close approximation, the function of the statistic's own.
    /// </summary>
    /// <param name="selector">The function. Several threads call it at once.</param>
    /// <param name="name">The name that reports show.</param>
    public Statistic Select(Func<double, double> selector, string? name = null) => new(SelectForm.Define(Definition, new(selector), name));

    /// <summary>The same statistic on windows of another number of rows.</summary>
    public Statistic WithDimension(int dimension) => new(Definition.WithDimension(dimension));

    /// <summary>
    /// The same statistic on a series of another number of columns, which its kernels can read as <see cref="Window.Columns"/>.
    /// </summary>
    /// <exception cref="ArgumentException">The statistic takes a span, or is built in.</exception>
    public Statistic WithColumns(int columns) => new(Definition.WithColumns(columns));

    /// <summary>The same statistic on windows that start another number of rows apart.</summary>
    public Statistic WithStride(int stride) => new(Definition.WithStride(stride));

    /// <summary>The same estimating equation with another number of unknowns, or any statistic as a vector of one.</summary>
    public VectorStatistic WithOutputs(int outputs) => new(Definition.WithOutputs(outputs));

    /// <summary>The name.</summary>
    public override string ToString() => Name;
}
