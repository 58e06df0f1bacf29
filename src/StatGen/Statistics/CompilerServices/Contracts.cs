using System.ComponentModel;

namespace StatGen.CompilerServices;

/// <summary>The generated code of a statistic that takes an <see cref="Empirical"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IEmpiricalStatistic
{
    /// <summary>
    /// The verb calls whose kernels are the same in every replicate. <see cref="Lowering.FromTable"/> names them by position.
    /// </summary>
    TableVerb[] TableVerbs => [];

    /// <summary>Whether some calls find their table at run time, by <see cref="Lowering.ByKey{T}(Empirical, Verb, T)"/>.</summary>
    bool HasKeys => false;

    /// <summary>
    /// Whether a sort answers some mean over pairs. The estimate then comes from the lowered code, which spares it n² steps.
    /// </summary>
    bool SortsPairs => false;

    /// <summary>Calls the user's method.</summary>
    void AsWritten(Empirical f, Span<double> result);

    /// <summary>Computes the same with the verb calls lowered.</summary>
    void Evaluate(Empirical f, Span<double> result) => AsWritten(f, result);

    /// <summary>The adapter: evaluates the kernels of <see cref="TableVerbs"/> at every window.</summary>
    void Tabulate(KernelTable table) { }

    /// <summary>Evaluates each replicate that the loop draws.</summary>
    void Resample(ReplicateLoop replicates);
}

/// <summary>The generated code of a statistic that takes a span.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface ISpanStatistic
{
    /// <summary>Calls the user's method, which may reorder the values.</summary>
    void AsWritten(Span<double> values, Span<double> result);

    /// <summary>Evaluates each replicate that the loop draws.</summary>
    void Resample(ReplicateLoop replicates);
}

/// <summary>The generated code of an estimating equation.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IEstimatingEquation
{
    /// <summary>The adapter: stores psi at every window, with equation j as kernel j.</summary>
    /// <param name="table">The windows, and the room for the values.</param>
    /// <param name="theta">The unknowns.</param>
    /// <param name="psi">Scratch for one window's values, all 0.</param>
    void Tabulate(KernelTable table, ReadOnlySpan<double> theta, Span<double> psi);
}
