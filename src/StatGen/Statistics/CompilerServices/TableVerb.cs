using System.ComponentModel;

namespace StatGen.CompilerServices;

/// <summary>The verbs of <see cref="Empirical"/>. A median is the quantile at 0.5.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum Verb
{
    /// <summary><see cref="Empirical.Mean"/>.</summary>
    Mean,

    /// <summary><see cref="Empirical.Variance"/>.</summary>
    Variance,

    /// <summary><see cref="Empirical.Covariance"/>.</summary>
    Covariance,

    /// <summary><see cref="Empirical.Correlation"/>.</summary>
    Correlation,

    /// <summary><see cref="Empirical.Quantile"/>.</summary>
    Quantile,

    /// <summary><see cref="Empirical.TailMean"/>.</summary>
    TailMean,
}

/// <summary>A verb call that is answered from a table.</summary>
/// <param name="verb">The verb.</param>
/// <param name="first">The number of its first kernel.</param>
/// <param name="second">The number of its second kernel, if it has one.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TableVerb(Verb verb, int first, int? second = null)
{
    /// <summary>The position of a call that is in no table.</summary>
    internal const int None = -1;

    internal Verb Verb => verb;

    internal bool IsMoment => verb is not (Verb.Quantile or Verb.TailMean);

    internal int First => first;

    internal int Second => second ?? first;

    /// <summary>Set in place of the kernels' numbers where they are polynomials.</summary>
    internal ExpandedVerb? Expanded { get; init; }

    /// <summary>The kernels, and the products of kernels, whose sums a moment verb needs.</summary>
    internal IEnumerable<int[]> Terms
    {
        get
        {
            int[] product = [Math.Min(First, Second), Math.Max(First, Second)];
            return Expanded?.Terms
                ?? verb switch
                {
                    Verb.Mean =>
                    [
                        [First],
                    ],
                    Verb.Variance or Verb.Covariance =>
                    [
                        [First],
                        [Second],
                        product,
                    ],
                    Verb.Correlation =>
                    [
                        [First],
                        [Second],
                        [First, First],
                        product,
                        [Second, Second],
                    ],
                    _ => [],
                };
        }
    }
}

internal static class VerbKinds
{
    public static bool TakesTwoKernels(this Verb verb) => verb is Verb.Covariance or Verb.Correlation;
}
