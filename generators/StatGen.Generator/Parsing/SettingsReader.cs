using System.Globalization;
using Microsoft.CodeAnalysis;
using StatGen.Generator.Diagnostics;
using StatGen.Generator.Model;

namespace StatGen.Generator.Parsing;

/// <summary>Reads the attribute's values and holds them against the method's form.</summary>
internal static class SettingsReader
{
    public static Settings? Read(AttributeData attribute, IMethodSymbol method, Signature signature, DiagnosticList diagnostics)
    {
        Location location = attribute.ApplicationSyntaxReference?.GetSyntax().GetLocation() ?? method.Locations[0];
        int? returned = signature.Returns == Returns.Span ? null : Math.Max(1, signature.TupleNames.Count);
        var settings = new Settings(
            Value(nameof(Settings.Dimension)),
            Value(nameof(Settings.Stride)),
            Value(nameof(Settings.Columns)),
            Value(nameof(Settings.Outputs), returned ?? 1)
        );

        if (!diagnostics.HasErrors && settings.Outputs != (returned ?? settings.Outputs))
        {
            diagnostics.Add(
                Rules.WrongSetting,
                location,
                nameof(Settings.Outputs),
                settings.Outputs,
                string.Format(CultureInfo.InvariantCulture, "{0}, the number that '{1}' returns, or be left out", returned, method.Name)
            );
        }

        if (signature.Form is Form.ReadOnlySpan or Form.Span && (settings.Dimension > 1 || settings.Columns > 1))
        {
            diagnostics.Add(
                Rules.SpanWithWindows,
                location,
                method.Name,
                settings.Dimension > 1 ? nameof(Settings.Dimension) : nameof(Settings.Columns)
            );
        }

        return diagnostics.HasErrors ? null : settings;

        int Value(string name, int fallback = 1)
        {
            int value = attribute.NamedArguments.FirstOrDefault(argument => argument.Key == name).Value.Value as int? ?? fallback;
            if (value < 1)
            {
                diagnostics.Add(Rules.WrongSetting, location, name, value, "at least 1");
            }

            return value;
        }
    }
}
