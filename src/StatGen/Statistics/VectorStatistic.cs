namespace StatGen;

/// <summary>A statistic with several outputs, which are resampled together. It never changes, so threads may share it.</summary>
public sealed class VectorStatistic
{
    internal VectorStatistic(StatisticDefinition definition) => Definition = definition;

    /// <inheritdoc cref="Statistic.Name"/>
    public string Name => Definition.Name;

    /// <inheritdoc cref="Statistic.Dimension"/>
    public int Dimension => Definition.Dimension;

    /// <inheritdoc cref="Statistic.Stride"/>
    public int Stride => Definition.Stride;

    /// <inheritdoc cref="Statistic.Columns"/>
    public int Columns => Definition.Columns;

    /// <summary>The number of outputs.</summary>
    public int Outputs => Definition.Outputs;

    internal StatisticDefinition Definition { get; }

    /// <summary>Makes a statistic with several outputs from a function of the resampled series, in order, without the generator.</summary>
    /// <param name="statistic">The function. Several threads call it at once.</param>
    /// <param name="names">A name for each output.</param>
    /// <exception cref="ArgumentException">There are no names, or one is empty or repeats another.</exception>
    public static VectorStatistic FromSeries(SpanOutputs<double> statistic, params string[] names) =>
        new(StatisticDefinition.OfLambda(SpanForm.Of(statistic ?? throw new ArgumentNullException(nameof(statistic))), names));

    /// <summary>
    /// Makes a statistic from a function of an <see cref="Empirical"/>, without the generator. It gets the intervals of a generated one,
    /// but no tables, so each verb takes a pass over the windows. <see cref="WithDimension"/> and <see cref="WithColumns"/> shape them.
    /// </summary>
    /// <inheritdoc cref="FromSeries"/>
    public static VectorStatistic FromWindows(WindowOutputs statistic, params string[] names) =>
        new(StatisticDefinition.OfLambda(EmpiricalForm.Of(statistic ?? throw new ArgumentNullException(nameof(statistic))), names));

    /// <summary>
    /// Makes a table of statistics of any forms, for one run and one report. Each keeps its own speed, interval, warnings and notes.
    /// </summary>
    /// <param name="statistics">Each with the name of its output.</param>
    /// <exception cref="ArgumentException">
    /// There are none, a name is empty or repeats another, or the statistics differ in their columns or their stride.
    /// </exception>
    public static VectorStatistic Of(params IEnumerable<(string Name, Statistic Statistic)> statistics) =>
        new(TableForm.Define(statistics));

    /// <inheritdoc cref="Statistic.Evaluate"/>
    public OutputList<double> Evaluate(Series series) =>
        new(Definition.OutputNames, [.. Definition.Parts.SelectMany(part => part.Bind(series).Estimate)]);

    /// <summary>A function of the outputs, such as <c>v => v[0] / v[1]</c> or <c>v => v["Beta"] - 1</c>. It keeps their speed.</summary>
    /// <param name="selector">The function. Several threads call it at once, and it must not keep the list, which is reused.</param>
    /// <param name="name">The name that reports show.</param>
    /// <exception cref="ArgumentException">This is a table of statistics that differ in their <see cref="Dimension"/>.</exception>
    public Statistic Select(Func<OutputList<double>, double> selector, string? name = null) =>
        new(SelectForm.Define(Definition, new(selector), name));

    /// <inheritdoc cref="Statistic.WithDimension"/>
    public VectorStatistic WithDimension(int dimension) => new(Definition.WithDimension(dimension));

    /// <inheritdoc cref="Statistic.WithColumns"/>
    public VectorStatistic WithColumns(int columns) => new(Definition.WithColumns(columns));

    /// <inheritdoc cref="Statistic.WithStride"/>
    public VectorStatistic WithStride(int stride) => new(Definition.WithStride(stride));

    /// <summary>The same statistic with a <c>result</c> of another length, or the same equation with another number of unknowns.</summary>
    /// <exception cref="ArgumentException">The method returns a tuple of another length.</exception>
    public VectorStatistic WithOutputs(int outputs) => new(Definition.WithOutputs(outputs));

    /// <summary>The same statistic with a name for each output, by which results are indexed and printed.</summary>
    /// <param name="names">As many as <see cref="Outputs"/>, so call <see cref="WithOutputs"/> first.</param>
    /// <exception cref="ArgumentException">There are too few or too many names, or one is empty or repeats another.</exception>
    public VectorStatistic WithOutputNames(params IEnumerable<string> names) => new(Definition.WithOutputNames(names));

    /// <inheritdoc cref="Statistic.ToString"/>
    public override string ToString() => Name;
}
