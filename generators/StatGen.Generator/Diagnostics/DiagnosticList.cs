using System.Globalization;
using Microsoft.CodeAnalysis;

namespace StatGen.Generator.Diagnostics;

/// <summary>The diagnostics of one method.</summary>
internal sealed class DiagnosticList
{
    private readonly List<Diagnostic> _items = [];

    public IReadOnlyList<Diagnostic> Items => _items;

    public bool HasErrors => _items.Any(diagnostic => diagnostic.DefaultSeverity == DiagnosticSeverity.Error);

    public void Add(DiagnosticDescriptor rule, Location location, params object[] arguments) =>
        _items.Add(
            Diagnostic.Create(rule, location, [.. arguments.Select(argument => Convert.ToString(argument, CultureInfo.InvariantCulture))])
        );
}
