using System.ComponentModel;

namespace StatGen.CompilerServices;

/// <summary>What a lowered verb call turns into.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Lowering
{
    /// <summary>
    /// Answers one of <see cref="IEmpiricalStatistic.TableVerbs"/> from the block sums, or by counting for a quantile at
    /// <paramref name="p"/>.
    /// </summary>
    public static double FromTable(Empirical f, int verb, double p = 0.5) => f.Engine.FromTable(verb, p);

    /// <summary>Begins an inlined loop, which fills kernel 0 and, for a verb of two kernels, kernel 1.</summary>
    public static KernelTable BeginLoop(Empirical f) => f.Engine.Scratch;

    /// <summary>Applies a verb to the values that the loop has filled in.</summary>
    public static double EndLoop(Empirical f, Verb verb, double p = 0.5) => f.Engine.Reduce(verb, p);
}
