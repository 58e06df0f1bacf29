using System.Globalization;
using System.Text.RegularExpressions;

namespace StatGen.Cli;

/// <summary>Keeps the rows that have this value in this column.</summary>
internal sealed partial record Condition(string Column, string Value)
{
    private readonly (double, decimal)? _number = NumberIn(Value);

    /// <summary>Whether a cell is the value, perhaps in another letter case or as another spelling of the very same number.</summary>
    public bool Resembles(string cell) =>
        cell.Equals(Value, StringComparison.OrdinalIgnoreCase) || (_number is not null && NumberIn(cell) == _number);

    /// <summary>The flag as it is typed.</summary>
    public override string ToString() => $"--where {CommandLineText.Quote($"{Column}={Value}")}";

    /// <summary>A double alone would merge long account numbers, and a decimal alone tiny fractions.</summary>
    private static (double, decimal)? NumberIn(string text) =>
        Number().IsMatch(text) && decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal digits)
            ? (double.Parse(text, CultureInfo.InvariantCulture), digits)
            : null;

    // With no sign after its letter, 12e3 is more often a code than a number.
    [GeneratedRegex("^[-+]?[0-9.]+(?:[eE][-+][0-9]+)?$")]
    private static partial Regex Number();
}
