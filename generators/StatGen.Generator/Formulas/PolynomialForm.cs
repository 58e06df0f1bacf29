using System.Globalization;
using Microsoft.CodeAnalysis;
using StatGen.Generator.Copying;
using StatGen.Generator.Model;

namespace StatGen.Generator.Formulas;

/// <summary>Writes a formula as a polynomial in fixed kernels, whose coefficients come from earlier results.</summary>
/// <param name="terms">The name of the <c>Expansion</c> in generated code.</param>
/// <param name="varies">Whether a captured variable can differ between replicates.</param>
internal sealed class PolynomialForm(string terms, Func<ISymbol, bool> varies)
{
    private const int MostNodes = 200;

    /// <summary>The expressions whose values a replicate gives as the coefficients.</summary>
    public List<string> Coefficients { get; } = [];

    /// <summary>The fixed kernels and the exponents, on which the terms of the table depend. Null where it is no polynomial.</summary>
    public List<Formula>? FixedParts(Formula formula)
    {
        List<Formula> found = [];
        int nodes = 0;
        return formula.ReadsValues && Visit(formula) ? found : null;

        bool Visit(Formula part)
        {
            if (!part.NamesWindow || !Varies(part))
            {
                found.AddRange(part.NamesWindow ? [part] : []);
                return ++nodes <= MostNodes;
            }

            if (part is { Shape: Shape.Function, Name: "Pow", Parts: [var root, var power] } && IsExponent(power))
            {
                found.Add(power);
                return Visit(root);
            }

            bool dividesByWindow = part is { Name: "/", Parts: [_, { NamesWindow: true }] };
            return part.Shape is Shape.Arithmetic or Shape.Negation && !dividesByWindow && part.Parts.All(Visit);
        }
    }

    /// <summary>For a formula that has <see cref="FixedParts"/>.</summary>
    /// <param name="formula">The formula.</param>
    /// <param name="create">Gives the expression that makes a fixed kernel.</param>
    public string Write(Formula formula, Func<Formula, string> create)
    {
        string Part(int number) => Literals.Operand(Write(formula.Parts[number], create));
        return formula switch
        {
            { NamesWindow: false } => Coefficient(formula.Write()),
            _ when !Varies(formula) => $"{terms}.Of({create(formula)})",
            { Shape: Shape.Negation } => $"-{Part(0)}",
            { Shape: Shape.Function } => $"{Part(0)}.Power({formula.Parts[1].Write()})",
            { Name: "/" } => $"{Part(0)} * {Coefficient($"1 / {formula.Parts[1].Operand}")}",
            _ => $"{Part(0)} {formula.Name} {Part(1)}",
        };
    }

    private bool Varies(Formula formula) => formula.Uses.Any(varies);

    /// <summary>An exponent that is no constant is judged at run time.</summary>
    private bool IsExponent(Formula power)
    {
        if (power.NamesWindow || Varies(power))
        {
            return false;
        }

        bool isLiteral = double.TryParse(power.Write().Trim('(', ')'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return !isLiteral || (value >= 1 && value == Math.Floor(value));
    }

    private string Coefficient(string value)
    {
        Coefficients.AddRange(Coefficients.Contains(value) ? [] : [value]);
        return $"{terms}.Coefficient({Runtime.Number(Coefficients.IndexOf(value))})";
    }
}
