using System.Diagnostics.CodeAnalysis;

namespace StatGen;

/// <summary>The advice of a <see cref="Warning"/>, with what a program that has advice of its own must know of it.</summary>
internal sealed record Remedy(string Text)
{
    /// <summary>Whether it names C#, and so means nothing outside a program.</summary>
    public bool NamesCode { get; private init; }

    /// <summary>Whether it is for a case in which the usual advice on that kind of warning would be wrong.</summary>
    public bool IsSpecial { get; private init; }

    [return: NotNullIfNotNull(nameof(text))]
    public static implicit operator Remedy?(string? text) => text is null ? null : new(text);

    public static Remedy InCode(string text) => new(text) { NamesCode = true };

    public static Remedy Special(string text) => new(text) { IsSpecial = true };
}
