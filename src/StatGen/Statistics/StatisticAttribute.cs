namespace StatGen;

/// <summary>
/// Marks a static method of a partial type as a statistic. For a method <c>Name</c> the generator adds
/// <c>NameStatistic</c> to the type: a property, or a method where the statistic has further parameters.
/// </summary>
/// <remarks>
/// The method takes an <see cref="Empirical"/>, a <c>ReadOnlySpan&lt;double&gt;</c> or a <c>Span&lt;double&gt;</c>. It returns a
/// double or a tuple of them, or fills a <c>Span&lt;double&gt; result</c>. An estimating equation takes
/// <c>(Window x, ReadOnlySpan&lt;double&gt; theta, Span&lt;double&gt; psi)</c>. Several threads call the method at once.
/// </remarks>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
public sealed class StatisticAttribute : Attribute
{
    /// <summary>The rows in a window, m. N rows make floor((N - m) / <see cref="Stride"/>) + 1 windows.</summary>
    public int Dimension { get; set; } = 1;

    /// <summary>The rows from the start of one window to the start of the next.</summary>
    public int Stride { get; set; } = 1;

    /// <summary>The columns that the series must have.</summary>
    public int Columns { get; set; } = 1;

    /// <summary>The length of <c>result</c>, or the unknowns of an estimating equation. A return type tells its own number.</summary>
    public int Outputs { get; set; } = 1;
}
