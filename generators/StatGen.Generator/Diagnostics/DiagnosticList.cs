using System.Globalization;
using Microsoft.CodeAnalysis;

namespace StatGen.Generator.Diagnostics;

/// <summary>The diagnostics of one method.</summary>
internal sealed class DiagnosticList
{
    private readonly List<Diagnostic> _items = [];

    public IReadOnlyList<Diagnostic> Items => _items;

    public bool HasErrors => _items.Any(diagnostic => diagnostic.DefaultSeverity == DiagnosticSeverity.Error);

    public void Add(DiagnosticDescriptor rule, Location location, params object[] arguments)
    {
        object[] texts = [.. arguments.Select(argument => Convert.ToString(argument, CultureInfo.InvariantCulture))];
        var diagnostic = Diagnostic.Create(rule, location, texts);

        // Each copy of a helper finds the same things.
        if (!_items.Contains(diagnostic))
        {
            _items.Add(diagnostic);
        }
    }
}
