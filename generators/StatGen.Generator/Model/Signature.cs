namespace StatGen.Generator.Model;

/// <summary>What the method's first parameter is.</summary>
internal enum Form
{
    Empirical,
    ReadOnlySpan,
    Span,
    Equation,
}

/// <summary>How the method hands back its outputs.</summary>
internal enum Returns
{
    Number,
    Tuple,

    /// <summary>Through <c>result</c>, or <c>psi</c>.</summary>
    Span,
}

/// <summary>What a parameter is for.</summary>
internal enum Role
{
    Data,
    Theta,
    Result,
    Argument,
}

/// <summary>A name with its fully qualified type, both as C# text.</summary>
internal sealed record Variable(string Type, string Name)
{
    public override string ToString() => $"{Type} {Name}";
}

/// <summary>A parameter of the method. <paramref name="Declaration"/> has its <c>params</c> and its default value too.</summary>
internal sealed record Parameter(Variable Variable, Role Role, string Declaration);

internal sealed record Signature(
    Form Form,
    Returns Returns,
    string ReturnType,
    EquatableArray<string> TupleNames,
    EquatableArray<Parameter> Parameters
)
{
    /// <summary>The further parameters, which the user passes to <c>NameStatistic</c>.</summary>
    public IEnumerable<Parameter> Arguments => Parameters.Where(parameter => parameter.Role == Role.Argument);
}
