using System.ComponentModel;

namespace StatGen.CompilerServices;

/// <summary>Turns generated code, and the settings of its attribute, into a statistic.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class StatisticBuilder
{
    private readonly StatisticDefinition _definition;

    /// <summary>Begins a statistic that takes an <see cref="Empirical"/>.</summary>
    public StatisticBuilder(string name, IEmpiricalStatistic code, int dimension, int stride, int columns) =>
        _definition = new(name, new EmpiricalForm(code), dimension, stride, columns, 1);

    /// <summary>Begins a statistic that takes a span.</summary>
    public StatisticBuilder(string name, ISpanStatistic code, int stride) => _definition = new(name, new SpanForm(code), 1, stride, 1, 1);

    /// <summary>Begins an estimating equation, which is solved from a starting point.</summary>
    public StatisticBuilder(string name, IEstimatingEquation code, ReadOnlySpan<double> start, int dimension, int stride, int columns)
    {
        Guard.AllFinite(start);
        _definition = new(name, new EquationForm(code, start.ToArray()), dimension, stride, columns, 1);
    }

    /// <summary>Ends a statistic with one output.</summary>
    public Statistic Scalar() => new(_definition with { HasFixedOutputs = _definition.Form is not EquationForm });

    /// <summary>Ends a statistic that returns a tuple.</summary>
    public VectorStatistic Tuple(params string[] names) =>
        new(_definition with { Outputs = names.Length, GivenNames = names.AsReadOnly(), HasFixedOutputs = true });

    /// <summary>Ends a statistic that fills a span.</summary>
    public VectorStatistic Vector(int outputs) => new(_definition.WithOutputs(outputs));
}
