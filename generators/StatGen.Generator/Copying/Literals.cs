using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StatGen.Generator.Analysis;
using StatGen.Generator.Model;

namespace StatGen.Generator.Copying;

internal static class Literals
{
    /// <summary>A constant as an expression of its own type, which needs no brackets round it.</summary>
    public static string Of(object? value, ITypeSymbol type) =>
        value switch
        {
            null => $"default({type.FullName()})",
            double number when type.IsDouble() => Of(number),
            int number when number >= 0 && type.SpecialType == SpecialType.System_Int32 => Runtime.Number(number),
            float number => $"((float){Of(number)})",
            decimal number => FormattableString.Invariant($"({number}m)"),
            bool or char or string => SymbolDisplay.FormatPrimitive(value, quoteStrings: true, useHexadecimalNumbers: false)!,
            double number => $"(({type.FullName()}){Of(number)})",
            _ => FormattableString.Invariant($"(({type.FullName()})({value}))"),
        };

    /// <summary>The same, in brackets unless it is a name, a number or an element.</summary>
    public static string Operand(string expression) =>
        SyntaxFactory.ParseExpression(expression)
            is SimpleNameSyntax
                or LiteralExpressionSyntax
                or ElementAccessExpressionSyntax
                or InvocationExpressionSyntax
                or MemberAccessExpressionSyntax
                or ParenthesizedExpressionSyntax
            ? expression
            : $"({expression})";

    private static string Of(double number)
    {
        if (double.IsNaN(number) || double.IsInfinity(number))
        {
            string infinity = number > 0 ? "double.PositiveInfinity" : "double.NegativeInfinity";
            return double.IsNaN(number) ? "double.NaN" : infinity;
        }

        // On .NET Framework, where an editor may run the generator, "R" does not always give the same number back.
        string shortest = Math.Abs(number).ToString("G15", CultureInfo.InvariantCulture);
        bool isEnough =
            double.TryParse(shortest, NumberStyles.Float, CultureInfo.InvariantCulture, out double read) && read == Math.Abs(number);
        string digits = isEnough ? shortest : Math.Abs(number).ToString("G17", CultureInfo.InvariantCulture);
        string literal = digits.All(char.IsDigit) ? digits + ".0" : digits;
        return BitConverter.DoubleToInt64Bits(number) < 0 ? $"(-{literal})" : literal;
    }
}
