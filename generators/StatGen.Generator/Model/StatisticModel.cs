namespace StatGen.Generator.Model;

/// <summary>All that is known of one statistic, as plain values: no symbol and no syntax leaves the parser.</summary>
/// <param name="Name">The method's name, without an <c>@</c>.</param>
/// <param name="Call">The method's fully qualified name.</param>
/// <param name="Accessibility">The method's access modifiers.</param>
/// <param name="FileName">The generated file's name, unique even where letter case is ignored.</param>
/// <param name="ClassName">The name of the nested class that holds the generated code.</param>
/// <param name="Scope">What must be opened to reach the method.</param>
/// <param name="Signature">The method's form and parameters.</param>
/// <param name="Settings">The attribute's values.</param>
/// <param name="Body">What the method has been lowered to.</param>
/// <param name="ShortNames">The library names that need no qualification there.</param>
/// <param name="ArgumentCopies">An expression that copies each argument; null where the method is not proved self-contained.</param>
internal sealed record StatisticModel(
    string Name,
    string Call,
    string Accessibility,
    string FileName,
    string ClassName,
    Scope Scope,
    Signature Signature,
    Settings Settings,
    Body Body,
    EquatableArray<ShortName> ShortNames,
    EquatableArray<string>? ArgumentCopies
);

/// <summary>A qualified name, its short spelling, and the alias that this needs, if any.</summary>
internal sealed record ShortName(string Qualified, string Short, string? Alias);

internal sealed record Settings(int Dimension, int Stride, int Columns, int Outputs);

/// <summary>The file's usings, then each namespace and type round the method, outermost first.</summary>
internal sealed record Scope(EquatableArray<string> Usings, EquatableArray<Container> Containers);

internal sealed record Container(string Declaration, EquatableArray<string> Usings);
