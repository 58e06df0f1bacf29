using System.ComponentModel;

namespace StatGen.CompilerServices;

/// <summary>
/// A sum of products of centred fixed kernels. Its coefficients are not known until a replicate has its earlier results, so arithmetic on
/// it
/// writes the steps that will work them out.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Polynomial
{
    /// <summary>Past this many terms, a loop over the windows is quicker than their table.</summary>
    private const int MostTerms = 128;

    private const int HighestPower = 16;

    private readonly CoefficientProgram _program;

    internal Polynomial(CoefficientProgram program, Monomial[] terms)
    {
        _program = program;
        program.IsAbandoned |= terms.Length > MostTerms;
        Terms = program.IsAbandoned ? [] : terms;
    }

    internal Monomial[] Terms { get; }

    /// <summary>The same without its constant term.</summary>
    internal Polynomial Varying => new(_program, [.. Terms.Where(term => term.Columns.Length > 0)]);

    /// <summary>The sum.</summary>
    public static Polynomial operator +(Polynomial left, Polynomial right) => left.Plus(right, CoefficientProgram.One);

    /// <summary>The difference.</summary>
    public static Polynomial operator -(Polynomial left, Polynomial right) => left.Plus(right, CoefficientProgram.MinusOne);

    /// <summary>The negative.</summary>
    public static Polynomial operator -(Polynomial value) => new Polynomial(value._program, []) - value;

    /// <summary>The product.</summary>
    public static Polynomial operator *(Polynomial left, Polynomial right) =>
        left.Collect(
            from a in left.Terms
            from b in right.Terms
            select ((int[])[.. a.Columns.Concat(b.Columns).Order()], a.Coefficient, b.Coefficient)
        );

    /// <summary>A power. Any but a small whole one leaves the call to a loop.</summary>
    public Polynomial Power(double exponent)
    {
        if (!double.IsInteger(exponent) || exponent is < 1 or > HighestPower)
        {
            return Abandoned(_program);
        }

        return Enumerable.Repeat(this, (int)exponent).Aggregate((product, factor) => product * factor);
    }

    internal static Polynomial OfColumn(CoefficientProgram program, int column) =>
        new(program, [new([], program.CentreOf(column)), new([column], CoefficientProgram.One)]);

    internal static Polynomial Abandoned(CoefficientProgram program)
    {
        program.IsAbandoned = true;
        return new(program, []);
    }

    private Polynomial Plus(Polynomial other, int sign) =>
        Collect([
            .. Terms.Select(term => (term.Columns, term.Coefficient, CoefficientProgram.One)),
            .. other.Terms.Select(term => (term.Columns, term.Coefficient, sign)),
        ]);

    /// <summary>Adds up the products of two registers that multiply the same columns.</summary>
    private Polynomial Collect(IEnumerable<(int[] Columns, int Left, int Right)> products) =>
        new(
            _program,
            [
                .. products
                    .GroupBy(product => product.Columns, product => (product.Left, product.Right), SequenceComparer<int>.Instance)
                    .Select(alike => new Monomial(alike.Key, _program.SumOfProducts([.. alike]))),
            ]
        );
}

/// <summary>One term of a <see cref="Polynomial"/>.</summary>
/// <param name="Columns">The kernels that it multiplies, in rising order; none for the constant term.</param>
/// <param name="Coefficient">The register of the <see cref="CoefficientProgram"/> that will hold its coefficient.</param>
internal sealed record Monomial(int[] Columns, int Coefficient);
