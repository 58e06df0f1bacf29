using StatGen.CompilerServices;

namespace StatGen;

/// <summary>
/// A moment verb whose kernels, a and b, are polynomials in earlier results. Its moments are sums of the table's terms. The products leave
/// out the kernels' constant terms, which no variance depends on.
/// </summary>
internal sealed class ExpandedVerb
{
    public ExpandedVerb(Verb verb, CoefficientProgram program, Polynomial a, Polynomial b)
    {
        (Program, A, B) = (program, a.Terms, b.Terms);
        (Polynomial varyingA, Polynomial varyingB) = (a.Varying, b.Varying);
        AA = verb is Verb.Variance or Verb.Correlation ? (varyingA * varyingA).Terms : [];
        AB = verb is Verb.Covariance or Verb.Correlation ? (varyingA * varyingB).Terms : [];
        BB = verb is Verb.Correlation ? (varyingB * varyingB).Terms : [];
    }

    public CoefficientProgram Program { get; }

    public Monomial[] A { get; }

    public Monomial[] B { get; }

    public Monomial[] AA { get; }

    public Monomial[] AB { get; }

    public Monomial[] BB { get; }

    /// <summary>The products of kernels that the table must hold for it.</summary>
    public IEnumerable<int[]> Terms =>
        from polynomial in (Monomial[][])[A, B, AA, AB, BB]
        from term in polynomial
        where term.Columns.Length > 0
        select term.Columns;

    /// <summary>Null where a kernel is no polynomial after all, or too large a one.</summary>
    public static ExpandedVerb? Of<TFirst, TSecond>(Verb verb, TFirst first, TSecond second, IKernelPlaces places)
        where TFirst : struct, IKernel
        where TSecond : struct, IKernel
    {
        (var program, var key) = (new CoefficientProgram(), new KernelKey());
        key.AddKernel(first);
        Polynomial a = PolynomialOf(first, new(places, program, 0));
        Polynomial b = verb.TakesTwoKernels() ? PolynomialOf(second, new(places, program, key.Coefficients.Length)) : a;
        var expanded = new ExpandedVerb(verb, program, a, b);
        return program.IsAbandoned ? null : expanded;

        static Polynomial PolynomialOf<T>(T kernel, Expansion terms)
            where T : struct, IKernel => kernel.Expand(terms) ?? terms.Of(kernel);
    }
}
