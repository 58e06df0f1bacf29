using System.Diagnostics.CodeAnalysis;
using System.Text;

namespace StatGen.Studies;

/// <summary>What an estimator finds in one series. A plain number converts to it.</summary>
/// <param name="Value">The point estimate.</param>
/// <param name="Interval">A confidence interval, if the estimator gives one.</param>
public readonly record struct StudyEstimate(double Value, Interval? Interval = null)
{
    /// <summary>A point estimate with no interval.</summary>
    public static implicit operator StudyEstimate(double value) => new(value);

    /// <summary>The members, the same in every culture. A ToString of our own could not have the released signature.</summary>
    [SuppressMessage("CodeQuality", "IDE0051", Justification = "The compiler's ToString calls it.")]
    private bool PrintMembers(StringBuilder builder)
    {
        builder.Append(Invariant.Text($"Value = {Value}, Interval = {Interval}"));
        return true;
    }
}

/// <summary>One of the estimators that a <see cref="Study"/> compares.</summary>
public sealed class StudyEstimator
{
    /// <summary>An estimator that draws random numbers.</summary>
    /// <param name="name">The name that results show.</param>
    /// <param name="estimate">
    /// Gets its own copy of a series and its own seed, and must depend on nothing else. Several threads call it at once.
    /// </param>
    public StudyEstimator(string name, Func<double[], long, StudyEstimate> estimate)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(estimate);
        (Name, Estimate) = (name, estimate);
    }

    /// <summary>An estimator that needs no seed.</summary>
    /// <param name="name">The name that results show.</param>
    /// <param name="estimate">Gets its own copy of a series. Several threads call it at once.</param>
    public StudyEstimator(string name, Func<double[], StudyEstimate> estimate)
        : this(name, (x, _) => estimate(x)) => ArgumentNullException.ThrowIfNull(estimate);

    /// <summary>The name that results show.</summary>
    public string Name { get; }

    internal Func<double[], long, StudyEstimate> Estimate { get; }

    /// <summary>The name.</summary>
    public override string ToString() => Name;
}
